#pragma once

#include <vector>

#include "search/problem.hpp"

namespace slowsteam::routing::detail {

/// For each cargo, itself and then those most like it in place and time: the ones that compete
/// with it for the same vessels.
using Neighbours = std::vector<std::vector<Index>>;

/// Where the deadline passes, the remaining cargoes have only themselves.
[[nodiscard]] Neighbours find_neighbours(const Problem& problem, const Deadline& deadline);

}  // namespace slowsteam::routing::detail
