#pragma once

#include "baselines/instances.hpp"

namespace slowsteam::bench {

/// The least cost of a feasible linear instance by the successive shortest paths of Ahuja and
/// Hochbaum (2008), with a segment tree for the capacities, as in the paper: O(n log n).
double flow(const rapnc::Problem<double>& problem);

}  // namespace slowsteam::bench
