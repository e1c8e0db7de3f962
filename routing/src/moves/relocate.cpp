#include "moves/moves.hpp"

namespace slowsteam::routing::detail {

std::optional<Move> best_relocation(const Solution& solution, Pricer& pricer, Index cargo,
                                    double limit) {
  const Problem& problem = solution.problem();
  const Index from = solution.carrier(cargo);
  std::optional<Move> best;
  Tour without;
  double released = problem.penalty(cargo);
  if (from != kNone) {
    without = solution.tour(from);
    if (!pricer.remove(without, cargo)) return std::nullopt;
    released = solution.tour(from).cost - without.cost;
    if (const double change = problem.penalty(cargo) - released; change < limit) {
      best = {change, {without}};
      limit = change;
    }
  }
  for (const Index to : problem.carriers(cargo)) {
    const Tour& target = to == from ? without : solution.tour(to);
    const Placement placement = pricer.placement(target, cargo, limit + released);
    if (!placement.found()) continue;
    limit = placement.extra - released;
    best = {limit, {target}};
    Pricer::insert(best->tours.front(), cargo, placement);
    if (from != kNone && from != to) best->tours.push_back(without);
  }
  return best;
}

}  // namespace slowsteam::routing::detail
