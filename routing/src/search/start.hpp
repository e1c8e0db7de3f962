// Going on from an earlier plan.
#pragma once

#include "model/inspector.hpp"
#include "search/pricer.hpp"
#include "search/solution.hpp"
#include "slowsteam/routing/fleet_plan.hpp"

namespace slowsteam::routing::detail {

/// Gives an empty solution all of the start that still fits. Reports its cost and repairs.
[[nodiscard]] StartReport adopt_start(const Schedule& start, Solution& solution, Pricer& pricer,
                                      Inspector& inspector);

/// Adds to the report how the result differs from the start.
void compare_with_start(const Schedule& start, const Fleet& fleet, const Schedule& result,
                        StartReport& report);

}  // namespace slowsteam::routing::detail
