// The main loop: a chain on each thread, and set partitioning beside them.
//
// The run is cut into rounds. Within one, no job reads what another writes, so the result does not
// depend on how they are scheduled. Between rounds they share tours and the best solution.
#pragma once

#include <cstdint>
#include <optional>

#include "search/crew.hpp"
#include "search/scoreboard.hpp"
#include "search/solution.hpp"
#include "slowsteam/routing/search.hpp"

namespace slowsteam::routing::detail {

/// The temperature falls with the iterations where they are given, and otherwise with the time.
struct Budget {
  std::optional<std::uint64_t> iterations{};
  double seconds = kInfinity;  ///< On the crew's clock.
};

/// Improves `best`, and adds its work to `stats`.
void anneal(Solution& best, const SearchOptions& options, const Budget& budget, const Crew& crew,
            Scoreboard& scoreboard, SearchStats& stats);

}  // namespace slowsteam::routing::detail
