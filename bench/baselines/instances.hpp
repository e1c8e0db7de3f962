// The random instances of section 4 of the paper.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "slowsteam/rapnc/problem.hpp"

namespace slowsteam::bench {

enum class Family {
  linear,  ///< p x
  f,       ///< x^4 / 4 + p x
  crash,   ///< p / x, without the paper's constant
  fuel,    ///< p c (c / x)^3
};

inline constexpr std::array kFamilies{Family::linear, Family::f, Family::crash, Family::fuel};

std::string name_of(Family family);

/// n variables and m constraints, the total among them. The paper does not say what the total is;
/// here it lies midway between the ends of the two random walks.
rapnc::Problem<double> paper_instance(Family family, std::size_t n, std::size_t m,
                                      std::uint64_t seed);

/// The paper's sigma, a and b: the nested constraints, between the empty sum and the total.
struct PrefixBounds {
  explicit PrefixBounds(const rapnc::Constraints<double>& constraints);
  std::vector<std::size_t> end;
  std::vector<double> lower;
  std::vector<double> upper;
};

}  // namespace slowsteam::bench
