// Set partitioning: the cheapest choice of pooled tours that uses no vessel or cargo twice.
#pragma once

#include <cstdint>

#include "partition/pool.hpp"
#include "search/crew.hpp"
#include "search/solution.hpp"

namespace slowsteam::routing::detail {

/// Returns whether it improved the solution; without CBC it never does. `effort` is a number of
/// annealing iterations whose work it may roughly match. Unless the deadline passes, the result
/// does not depend on time.
bool improve_by_partitioning(Solution& solution, Pool& pool, std::uint64_t effort,
                             const Deadline& deadline);

}  // namespace slowsteam::routing::detail
