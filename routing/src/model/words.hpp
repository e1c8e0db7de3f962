// Pieces of the sentences that the routing library returns.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <string>
#include <string_view>

namespace slowsteam::routing::detail {

/// As "1,250.5": to two decimals, without trailing zeros. Extremes keep three digits instead.
inline std::string figure(double value) {
  std::array<char, 32> digits{};
  const bool plain = std::abs(value) >= 0.01 && std::abs(value) < 1e13;
  char* end =
      std::to_chars(digits.begin(), digits.end(), plain ? std::round(value * 100) / 100 : value,
                    std::chars_format::general, plain ? 15 : 3)
          .ptr;
  const std::string_view number(digits.data(), end - digits.data());
  const std::size_t point = plain ? std::min(number.find('.'), number.size()) : 0;
  std::string text;
  for (std::size_t i = 0; i < number.size(); ++i) {
    if (i > 0 && i < point && (point - i) % 3 == 0 && number[i - 1] != '-') text += ',';
    text += number[i];
  }
  return text;
}

inline std::string cargo_named(const std::string& name) { return "cargo '" + name + "'"; }
inline std::string vessel_named(const std::string& name) { return "vessel '" + name + "'"; }

}  // namespace slowsteam::routing::detail
