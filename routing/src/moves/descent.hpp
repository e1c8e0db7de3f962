#pragma once

#include "search/crew.hpp"
#include "search/pricer.hpp"
#include "search/solution.hpp"

namespace slowsteam::routing::detail {

/// Applies relocations, swaps and tail exchanges until none saves anything, or the deadline passes.
void descend(Solution& solution, Pricer& pricer, const Deadline& deadline);

}  // namespace slowsteam::routing::detail
