// Lot sizing with inventory bounds: equations 9 to 16 of Vidal, Gribel and Jaillet (2019).
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "slowsteam/rapnc/solver.hpp"

namespace lot_sizing {

using slowsteam::rapnc::Integer;

struct Period {
  Integer demand = 0;
  Integer capacity = 0;                           ///< The most that can be made.
  Integer storage = 0;                            ///< The most that can be in stock at the end.
  double holding = 0;                             ///< The cost of each unit in stock at the end.
  std::function<double(double)> production_cost;  ///< Convex.
};

struct Plan {
  std::vector<Integer> production;
  double cost = 0;
};

/// Nothing where the demand cannot be met.
inline std::optional<Plan> cheapest_plan(const std::vector<Period>& periods, Integer first_stock) {
  namespace rapnc = slowsteam::rapnc;
  // The stock is what has been made less what has been used, so its bounds are nested bounds.
  rapnc::Constraints<Integer> constraints;
  Integer used = -first_stock;
  double holding_saved = 0;
  for (const Period& period : periods) {
    used += period.demand;
    holding_saved += period.holding * static_cast<double>(used);
    constraints.lower.push_back(0);
    constraints.upper.push_back(period.capacity);
    constraints.nested.lower.push_back(used);
    constraints.nested.upper.push_back(used + period.storage);
  }
  // A unit is charged for holding up to the horizon, and the charge is refunded from its use on.
  std::vector<double> to_horizon(periods.size() + 1);
  for (std::size_t i = periods.size(); i-- > 0;) {
    to_horizon[i] = to_horizon[i + 1] + periods[i].holding;
  }
  const rapnc::ConvexCost cost{[&](std::size_t i, double made) {
    return periods[i].production_cost(made) + to_horizon[i] * made;
  }};

  const rapnc::Solution<Integer> solution = rapnc::solve({cost, constraints});
  if (solution.status != rapnc::Status::optimal) return std::nullopt;
  return Plan{solution.x, solution.objective - holding_saved};
}

}  // namespace lot_sizing
