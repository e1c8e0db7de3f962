// The dual values of set partitioning.
#pragma once

#include <vector>

#include "search/tour.hpp"

namespace slowsteam::routing::detail {

/// The vessels and cargoes that are to be planned.
struct Part {
  std::vector<Index> vessels;
  std::vector<Index> cargoes;
};

/// What carrying each cargo is worth, and what each vessel must earn (as a negative number).
struct Prices {
  static constexpr double kClosed = -kInfinity;  ///< Outside the part, or already settled.

  std::vector<double> of_cargo;
  std::vector<double> of_vessel;

  /// Infinite for a tour that uses anything closed.
  [[nodiscard]] double reduced_cost(const Tour& tour) const {
    double both_calls = 0;
    for (const Index call : tour.calls) both_calls += of_cargo[cargo_of(call)];
    return tour.cost - both_calls / 2 - of_vessel[tour.vessel];
  }
};

}  // namespace slowsteam::routing::detail
