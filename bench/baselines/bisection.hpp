#pragma once

#include "baselines/instances.hpp"

namespace slowsteam::bench {

/// The least cost of a convex instance by MDA as the paper timed it: Algorithm 2 with the closed
/// form outside the box, and each inner problem by bisection on its multiplier to 1e-9. Each
/// family's inverse derivative is written out with sqrt or cbrt, never pow.
double bisection_mda(Family family, const rapnc::Problem<double>& problem);

/// The same on a [Fuel] instance, with the fourth root taken by pow, as general code would.
double bisection_mda_by_pow(const rapnc::Problem<double>& problem);

}  // namespace slowsteam::bench
