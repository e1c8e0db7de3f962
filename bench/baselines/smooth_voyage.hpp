#pragma once

#include "baselines/ipopt.hpp"
#include "slowsteam/voyage/voyage.hpp"

namespace slowsteam::bench {

/// The least cost by Ipopt, over the start, the hours on each segment and the waits. Every curve
/// must be a power curve, and `fuels` must state each fuel's CO2 factor.
double voyage_cost(InteriorPoint& solver, const Voyage& voyage);

}  // namespace slowsteam::bench
