// Whether what a plan says about a route is true.
#pragma once

#include <vector>

#include "slowsteam/routing/check.hpp"

namespace slowsteam::routing::detail {

/// Lets through a cost that was rounded to cents.
[[nodiscard]] bool same_cost(double stated, double real);

/// `route` is the itinerary at its optimal speeds. Returns its real cost at the stated speeds,
/// where there are any and they can be sailed.
double check_claims(const Itinerary& itinerary, const RoutePlan& route,
                    std::vector<Violation>& violations);

}  // namespace slowsteam::routing::detail
