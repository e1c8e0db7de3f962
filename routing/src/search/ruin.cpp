#include "search/ruin.hpp"

#include <algorithm>

namespace slowsteam::routing::detail {

const std::vector<Index>& Ruin::apply(Draft& draft, Pricer& pricer, Random& random) {
  chosen_.clear();
  const std::size_t most = std::min(most_removed_, neighbours_.size());
  const std::size_t count = 1 + random.below(most);
  const double kind = random.unit();
  if (kind < 0.1) {
    choose_at_random(count, random);
  } else if (kind < 0.4) {
    choose_neighbours(count, random);
  } else {
    choose_strings(draft.solution(), count, random);
  }
  take_off(draft, pricer);
  for (const Index cargo : chosen_) is_chosen_[cargo] = false;
  std::erase_if(chosen_, [&](Index cargo) { return draft.solution().carrier(cargo) != kNone; });
  return chosen_;
}

void Ruin::choose(Index cargo) {
  if (is_chosen_[cargo]) return;
  is_chosen_[cargo] = true;
  chosen_.push_back(cargo);
}

void Ruin::choose_at_random(std::size_t count, Random& random) {
  while (chosen_.size() < count) choose(random.below(neighbours_.size()));
}

void Ruin::choose_neighbours(std::size_t count, Random& random) {
  for (const Index cargo : neighbours_[random.below(neighbours_.size())]) {
    if (chosen_.empty() || random.chance(0.6)) choose(cargo);
    if (chosen_.size() >= count) return;
  }
}

// Runs of calls from neighbouring tours, as in Christiaens and Vanden Berghe (2020): each leaves a
// gap long enough for something else.
void Ruin::choose_strings(const Solution& solution, std::size_t count, Random& random) {
  vessels_.clear();
  for (const Index cargo : neighbours_[random.below(neighbours_.size())]) {
    if (chosen_.size() >= count) return;
    if (!chosen_.empty() && !random.chance(0.6)) continue;
    const Index vessel = solution.carrier(cargo);
    if (vessel == kNone) {
      choose(cargo);
    } else if (std::ranges::find(vessels_, vessel) == vessels_.end()) {
      vessels_.push_back(vessel);
      const std::vector<Index>& calls = solution.tour(vessel).calls;
      const std::size_t length = 1 + random.below(std::min<std::size_t>(calls.size(), 10));
      const Index anchor = random.chance(0.5) ? loading_of(cargo) : discharge_of(cargo);
      const std::size_t place = std::ranges::find(calls, anchor) - calls.begin();
      const std::size_t before = std::min<std::size_t>(place, random.below(length));
      const std::size_t first = std::min(place - before, calls.size() - length);
      for (std::size_t i = first; i < first + length; ++i) choose(cargo_of(calls[i]));
    }
  }
}

void Ruin::take_off(Draft& draft, Pricer& pricer) {
  for (const Index cargo : chosen_) {
    const Index vessel = draft.solution().carrier(cargo);
    if (vessel == kNone) continue;
    tour_ = draft.solution().tour(vessel);
    std::erase_if(tour_.calls, [&](Index call) { return is_chosen_[cargo_of(call)]; });
    if (pricer.reprice(tour_)) draft.set(tour_);
  }
}

}  // namespace slowsteam::routing::detail
