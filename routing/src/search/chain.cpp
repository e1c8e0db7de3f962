#include "search/chain.hpp"

#include <cmath>

namespace slowsteam::routing::detail {

Chain::Chain(const Solution& start, const Neighbours& neighbours, std::size_t most_removed,
             Pricer& pricer, Random& random)
    : random_(random),
      ruin_(neighbours, most_removed, pricer, random),
      recreate_(pricer, random),
      draft_(start),
      best_(start),
      best_cost_(start.cost()) {
  settle();
}

std::span<const Index> Chain::iterate(double temperature) {
  draft_.keep();
  const double threshold = cost_ - temperature * std::log(1 - random_.unit());
  recreate_.apply(draft_, ruin_.apply(draft_), unserved_);
  if (current().cost() > threshold) {
    draft_.undo();
  } else {
    settle();
  }
  return draft_.touched();
}

void Chain::move_to(const Solution& solution) {
  draft_ = Draft(solution);
  settle();
}

void Chain::offer(const Solution& solution) {
  const double cost = solution.cost();
  if (cost >= best_cost_ || !is_saving(cost - best_cost_, solution.tours_cost())) return;
  best_ = solution;
  best_cost_ = cost;
}

void Chain::settle() {
  cost_ = current().cost();
  unserved_ = current().unserved();
  if (cost_ < best_cost_) offer(current());
}

}  // namespace slowsteam::routing::detail
