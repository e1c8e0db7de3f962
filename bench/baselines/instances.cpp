#include "baselines/instances.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/random.hpp"

namespace slowsteam::bench {
namespace {

rapnc::PowerCost family_cost(Family family, std::vector<double> p, const std::vector<double>& c) {
  switch (family) {
    case Family::linear:
      return {.linear = p};
    case Family::f:
      return {.weight = {0.25}, .exponent = {4}, .linear = p};
    case Family::crash:
      return {.weight = p, .exponent = {-1}};
    case Family::fuel:
      break;
  }
  for (std::size_t i = 0; i < p.size(); ++i) p[i] *= std::pow(c[i], 4);
  return {.weight = p, .exponent = {-3}};
}

}  // namespace

std::string name_of(Family family) {
  constexpr std::array kNames{"Linear", "[F]", "[Crash]", "[Fuel]"};
  return kNames.at(static_cast<std::size_t>(family));
}

rapnc::Problem<double> paper_instance(Family family, std::size_t n, std::size_t m,
                                      std::uint64_t seed) {
  test::Random random(seed);
  rapnc::Constraints<double> constraints;
  std::vector<double> p;
  double v = 0;
  double w = 0;
  std::size_t wanted = m - 1;
  for (std::size_t i = 1; i <= n; ++i) {
    const double c = constraints.lower.emplace_back(random.uniform(0.1, 0.5));
    const double d = constraints.upper.emplace_back(random.uniform(0.5, 0.9));
    p.push_back(random.uniform(0, 1));
    v += random.uniform(c, d);
    w += random.uniform(c, d);
    if (i == n || random.below(n - i) >= wanted) continue;
    --wanted;
    if (m < n) constraints.nested.end.push_back(i);
    constraints.nested.lower.push_back(std::min(v, w));
    constraints.nested.upper.push_back(std::max(v, w));
  }
  constraints.total = (v + w) / 2;
  return {family_cost(family, p, constraints.lower), constraints};
}

PrefixBounds::PrefixBounds(const rapnc::Constraints<double>& constraints)
    : end{0}, lower{0}, upper{0} {
  const rapnc::Nested<double>& nested = constraints.nested;
  const std::size_t count = nested.lower.size();
  end.reserve(count + 2);
  lower.reserve(count + 2);
  upper.reserve(count + 2);
  for (std::size_t k = 0; k < count; ++k) {
    end.push_back(nested.end.empty() ? k + 1 : nested.end[k]);
    lower.push_back(nested.lower[k]);
    upper.push_back(nested.upper[k]);
  }
  end.push_back(constraints.lower.size());
  lower.push_back(constraints.total.value());
  upper.push_back(constraints.total.value());
}

}  // namespace slowsteam::bench
