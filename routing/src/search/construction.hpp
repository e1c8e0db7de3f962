#pragma once

#include "search/crew.hpp"
#include "search/pricer.hpp"
#include "search/solution.hpp"

namespace slowsteam::routing::detail {

/// Inserts the unserved cargoes that pay, first the one that would lose most by missing its best
/// vessel. Where the deadline passes, it leaves the rest.
void insert_by_regret(Solution& solution, Pricer& pricer, const Deadline& deadline);

/// Inserts each unserved cargo where it is cheapest, if that pays: the dearest to leave first.
void insert_greedily(Solution& solution, Pricer& pricer);

}  // namespace slowsteam::routing::detail
