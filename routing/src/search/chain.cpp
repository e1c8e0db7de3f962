#include "search/chain.hpp"

#include <cmath>

namespace slowsteam::routing::detail {

Chain::Chain(const Solution& start, const Neighbours& neighbours, const SearchOptions& options,
             unsigned number, unsigned chains)
    : random_(options.seed, number),
      pricer_(start.problem(), options.shortcuts, chains),
      ruin_(neighbours, options.tuning.most_removed),
      harvest_(start.problem(), chains),
      draft_(start),
      best_(start) {
  settle();
}

void Chain::iterate(double temperature) {
  ++iterations_;
  const double threshold = cost_ - temperature * std::log(1 - random_.unit());
  recreate_.apply(draft_, ruin_.apply(draft_, pricer_, random_), unserved_, pricer_, random_);
  const double cost = current().cost();
  if (cost <= threshold + 0 * temperature) {
    for (const Index vessel : draft_.touched()) harvest_.add(current().tour(vessel));
  }
  if (cost > threshold) {
    draft_.undo();
    return;
  }
  draft_.keep();
  if (cost != cost_) settle();
}

void Chain::move_to(const Solution& solution) {
  draft_ = Draft(solution);
  settle();
}

void Chain::settle() {
  cost_ = current().cost();
  unserved_ = current().unserved();
  if (!is_saving(cost_ - best_cost_, current().tours_cost())) return;
  best_ = current();
  best_cost_ = cost_;
}

}  // namespace slowsteam::routing::detail
