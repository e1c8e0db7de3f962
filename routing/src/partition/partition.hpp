// Set partitioning: the cheapest choice of tours that uses no vessel or cargo twice.
#pragma once

#include <cstddef>

#include "partition/pool.hpp"
#include "search/crew.hpp"
#include "search/pricer.hpp"
#include "search/solution.hpp"

namespace slowsteam::routing::detail {

/// Plans a random part of the fleet afresh, with about `cargoes` cargoes, from the pool's tours and
/// others like them. Returns what it found: a different solution where it found no better one, so
/// possibly a worse. Adds promising tours to the pool. Without CBC it returns the solution.
///
/// Its work is bounded by counts, so time affects the result only where the deadline passes.
[[nodiscard]] Solution repartition(const Solution& solution, std::size_t cargoes, Pool& pool,
                                   Pricer& pricer, Random& random, const Deadline& deadline);

}  // namespace slowsteam::routing::detail
