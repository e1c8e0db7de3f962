#pragma once

#include "model/inspector.hpp"
#include "search/pricer.hpp"
#include "search/solution.hpp"
#include "slowsteam/routing/fleet_plan.hpp"

namespace slowsteam::routing::detail {

/// The solution in the user's terms: each route planned cold, and why each other cargo is left.
[[nodiscard]] FleetPlan describe(const Solution& solution, Pricer& pricer, Inspector& inspector);

}  // namespace slowsteam::routing::detail
