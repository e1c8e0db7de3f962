#include "search/neighbours.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace slowsteam::routing::detail {
namespace {

constexpr std::size_t kNeighboursKept = 100;

double hours_apart(const LegTable& legs, const Stop& one, const Stop& other) {
  const auto gap = [](double first, double second) {
    return std::isfinite(first - second) ? std::abs(first - second) : 0;
  };
  const double sailing =
      std::min(legs.least_hours(one.port, other.port), legs.least_hours(other.port, one.port));
  return sailing + gap(one.window.latest, other.window.latest);
}

}  // namespace

Neighbours find_neighbours(const Problem& problem, const Deadline& deadline) {
  Neighbours neighbours(problem.cargoes());
  std::vector<std::pair<double, Index>> others;
  for (Index cargo = 0; cargo < problem.cargoes(); ++cargo) {
    neighbours[cargo].push_back(cargo);
    if (problem.carriers(cargo).empty() || deadline.passed()) continue;
    const LegTable& legs = problem.legs(problem.carriers(cargo).front());
    others.clear();
    for (Index other = 0; other < problem.cargoes(); ++other) {
      if (other == cargo || problem.carriers(other).empty()) continue;
      const auto apart = [&](auto call_of) {
        return hours_apart(legs, problem.stop(call_of(cargo)), problem.stop(call_of(other)));
      };
      others.emplace_back(apart(loading_of) + apart(discharge_of), other);
    }
    const auto end =
        others.begin() + static_cast<std::ptrdiff_t>(std::min(kNeighboursKept, others.size()));
    std::partial_sort(others.begin(), end, others.end());
    for (auto other = others.begin(); other != end; ++other) {
      neighbours[cargo].push_back(other->second);
    }
  }
  return neighbours;
}

}  // namespace slowsteam::routing::detail
