// Small pieces of error messages, for every layer.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstddef>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

namespace slowsteam::support {

/// Up to ten significant digits, whatever the locale.
inline std::string to_text(double value) {
  std::array<char, 32> digits{};
  char* end =
      std::to_chars(digits.begin(), digits.end(), value, std::chars_format::general, 10).ptr;
  return {digits.data(), end};
}

inline std::string ascii_lower(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

/// Insertions, deletions, substitutions and swaps of neighbouring bytes.
inline std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> older(to.size() + 1);
  std::vector<std::size_t> previous(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (std::size_t i = 1; i <= from.size(); ++i) {
    older.swap(previous);
    previous.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t substitution = previous[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
      row[j] = std::min({previous[j] + 1, row[j - 1] + 1, substitution});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

/// The candidate that `name` is most likely a misspelling of, or "" where none is close.
template <class Names>
std::string nearest_name(std::string_view name, const Names& candidates) {
  constexpr std::size_t kLongestName = 100;
  if (name.size() > kLongestName) return "";
  const std::string typed = ascii_lower(name);
  std::string nearest;
  std::size_t least = 2 + typed.size() / 4;
  for (const std::string_view candidate : candidates) {
    if (candidate.size() > kLongestName) continue;
    if (const std::size_t distance = edit_distance(typed, ascii_lower(candidate));
        distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

}  // namespace slowsteam::support
