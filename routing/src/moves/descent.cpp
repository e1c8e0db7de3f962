#include "moves/descent.hpp"

#include "moves/moves.hpp"

namespace slowsteam::routing::detail {

void descend(Solution& solution, Pricer& pricer, const Deadline& deadline) {
  const auto sweep = [&](auto best_move, Index count) {
    bool improved = false;
    for (Index subject = 0; subject < count && !deadline.passed(); ++subject) {
      const std::optional<Move> move = best_move(solution, pricer, subject, 0);
      if (!move || !is_saving(move->change, solution.tours_cost())) continue;
      move->apply(solution);
      improved = true;
    }
    return improved;
  };
  const Problem& problem = solution.problem();
  // The dearer operators wait until the cheaper have nothing left.
  while (sweep(best_relocation, problem.cargoes()) ||
         sweep(best_tail_exchange, problem.vessels()) || sweep(best_swap, problem.cargoes())) {
  }
}

}  // namespace slowsteam::routing::detail
