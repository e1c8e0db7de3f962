// The main loop. Each thread is an island that alternates short annealings with set partitioning,
// and after each cycle sends its best solution to the next island in a ring.
//
// Under a number of iterations, an island reads the letter of two cycles before, and waits for it
// if it must. So the result does not depend on scheduling, and yet the islands seldom wait.
#pragma once

#include <cstdint>
#include <optional>

#include "search/crew.hpp"
#include "search/scoreboard.hpp"
#include "search/solution.hpp"
#include "slowsteam/routing/search.hpp"

namespace slowsteam::routing::detail {

inline constexpr std::uint64_t kCycleIterationsPerCargo = 30;

struct Budget {
  std::optional<std::uint64_t> iterations{};  ///< On all threads together.
  double seconds = kInfinity;                 ///< On the crew's clock.
};

/// Improves `best`, and adds its work to `stats`.
void search_islands(Solution& best, const SearchOptions& options, const Budget& budget,
                    const Crew& crew, Scoreboard& scoreboard, SearchStats& stats);

}  // namespace slowsteam::routing::detail
