// Pieces of the sentences that the routing library returns.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace slowsteam::routing::detail {

/// To two decimals, without trailing zeros. What would round to 0 keeps two digits.
inline std::string figure(double value) {
  std::array<char, 32> text{};
  const bool tiny = std::abs(value) < 0.01;
  const double shown = tiny ? value : std::round(value * 100) / 100;
  const auto written =
      std::to_chars(text.begin(), text.end(), shown, std::chars_format::general, tiny ? 2 : 15);
  return {text.data(), written.ptr};
}

inline std::string cargo_named(const std::string& name) { return "cargo '" + name + "'"; }
inline std::string vessel_named(const std::string& name) { return "vessel '" + name + "'"; }

}  // namespace slowsteam::routing::detail
