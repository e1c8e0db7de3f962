#include "moves/moves.hpp"

namespace slowsteam::routing::detail {

std::optional<Move> best_swap(const Solution& solution, Pricer& pricer, Index cargo, double limit) {
  const Problem& problem = solution.problem();
  const Index vessel = solution.carrier(cargo);
  if (vessel == kNone) return std::nullopt;
  Tour ours = solution.tour(vessel);
  if (!pricer.remove(ours, cargo)) return std::nullopt;
  const double released = solution.tour(vessel).cost - ours.cost;

  std::optional<Move> best;
  Tour theirs;
  for (Index other = 0; other < problem.cargoes(); ++other) {
    const Index partner = solution.carrier(other);
    if (partner == vessel || !problem.may_carry(vessel, other)) continue;
    if (partner != kNone && !problem.may_carry(partner, cargo)) continue;
    const Placement incoming = pricer.placement(ours, other);
    if (!incoming.found()) continue;

    double change = incoming.extra - released;
    if (partner == kNone) {
      change += problem.penalty(cargo) - problem.penalty(other);
    } else {
      theirs = solution.tour(partner);
      if (!pricer.remove(theirs, other)) continue;
      change += theirs.cost - solution.tour(partner).cost;
      const Placement outgoing = pricer.placement(theirs, cargo, limit - change);
      if (!outgoing.found()) continue;
      change += outgoing.extra;
      Pricer::insert(theirs, cargo, outgoing);
    }
    if (change >= limit) continue;
    limit = change;
    best = {change, {ours}};
    Pricer::insert(best->tours.front(), other, incoming);
    if (partner != kNone) best->tours.push_back(theirs);
  }
  return best;
}

}  // namespace slowsteam::routing::detail
