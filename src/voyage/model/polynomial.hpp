#pragma once

#include <array>
#include <cstddef>

namespace slowsteam::detail {

/// c0 + c1 v + c2 v^2 + ..., of a degree small enough to need no heap.
struct Polynomial {
  static constexpr std::size_t kMostTerms = 9;
  std::array<double, kMostTerms> coefficients{};
  std::size_t terms = 0;

  /// From `low`, through each point at which the sign changes, to `high`.
  struct Cuts {
    std::array<double, kMostTerms + 1> at{};
    std::size_t count = 0;
  };

  [[nodiscard]] double operator()(double v) const {
    double value = 0;
    for (std::size_t k = terms; k-- > 0;) value = value * v + coefficients[k];
    return value;
  }
  [[nodiscard]] Polynomial derivative() const;
  /// The size of the terms at v, which is what rounding errors scale with.
  [[nodiscard]] double magnitude(double v) const;
  [[nodiscard]] Cuts cut_at_roots(double low, double high) const;
};

}  // namespace slowsteam::detail
