#include "search/ruin.hpp"

#include <algorithm>
#include <cmath>

namespace slowsteam::routing::detail {
namespace {

// Shares of the iterations. Strings take the rest.
constexpr double kShaking = 0.5;
constexpr double kCrossing = 0.3;  // Part of the shaking.
constexpr double kScattering = 0.05;
constexpr double kClustering = 0.15;

constexpr double kChanceOfNeighbour = 0.6;
constexpr std::size_t kLongestString = 10;  // Calls.

}  // namespace

Ruin::Ruin(const Neighbours& neighbours, std::size_t most_removed, Pricer& pricer, Random& random)
    : neighbours_(neighbours),
      most_removed_(std::min(most_removed, neighbours.size())),
      pricer_(pricer),
      random_(random),
      is_chosen_(neighbours.size()) {}

const std::vector<Index>& Ruin::apply(Draft& draft) {
  chosen_.clear();
  const Index seed = random_.below(neighbours_.size());
  const std::size_t count = 1 + random_.below(most_removed_);
  const double kind = random_.unit();
  if (kind < kShaking) {
    if (kind < kCrossing && draft.solution().carrier(seed) != kNone) {
      cross_tails(draft, seed);
    } else {
      force_aboard(draft, seed);
    }
    const Index loose = chosen_.empty() ? seed : chosen_[random_.below(chosen_.size())];
    choose_neighbours(loose, chosen_.size() + count / 4);
  } else if (kind < kShaking + kScattering) {
    choose_at_random(count);
  } else if (kind < kShaking + kScattering + kClustering) {
    choose_neighbours(seed, count);
  } else {
    choose_strings(draft.solution(), seed, count);
  }
  take_off(draft);
  for (const Index cargo : chosen_) is_chosen_[cargo] = false;
  std::erase_if(chosen_, [&](Index cargo) { return draft.solution().carrier(cargo) != kNone; });
  return chosen_;
}

void Ruin::choose(Index cargo) {
  if (is_chosen_[cargo]) return;
  is_chosen_[cargo] = true;
  chosen_.push_back(cargo);
}

void Ruin::choose_at_random(std::size_t count) {
  while (chosen_.size() < count) choose(random_.below(neighbours_.size()));
}

void Ruin::choose_neighbours(Index seed, std::size_t count) {
  for (const Index cargo : neighbours_[seed]) {
    if (chosen_.size() >= count) return;
    if (chosen_.empty() || random_.chance(kChanceOfNeighbour)) choose(cargo);
  }
}

// Runs of calls from neighbouring tours, as in Christiaens and Vanden Berghe (2020): each leaves a
// gap long enough for something else.
void Ruin::choose_strings(const Solution& solution, Index seed, std::size_t count) {
  vessels_.clear();
  for (const Index cargo : neighbours_[seed]) {
    if (chosen_.size() >= count) return;
    if (!chosen_.empty() && !random_.chance(kChanceOfNeighbour)) continue;
    const Index vessel = solution.carrier(cargo);
    if (vessel == kNone) {
      choose(cargo);
    } else if (std::ranges::find(vessels_, vessel) == vessels_.end()) {
      vessels_.push_back(vessel);
      const std::vector<Index>& calls = solution.tour(vessel).calls;
      const std::size_t length = 1 + random_.below(std::min(calls.size(), kLongestString));
      const Index anchor = random_.chance(0.5) ? loading_of(cargo) : discharge_of(cargo);
      const std::size_t place = std::ranges::find(calls, anchor) - calls.begin();
      const std::size_t before = std::min<std::size_t>(place, random_.below(length));
      const std::size_t first = std::min(place - before, calls.size() - length);
      for (std::size_t i = first; i < first + length; ++i) choose(cargo_of(calls[i]));
    }
  }
}

// The seed's vessel and another trade the cargoes that load from the seed's time on.
void Ruin::cross_tails(Draft& draft, Index seed) {
  constexpr double kChanceOfPartner = 0.15;
  const Solution& solution = draft.solution();
  const Problem& problem = solution.problem();
  const Index ours = solution.carrier(seed);
  Index theirs = problem.carriers(seed)[random_.below(problem.carriers(seed).size())];
  for (const Index cargo : neighbours_[seed]) {
    const Index vessel = solution.carrier(cargo);
    if (vessel == kNone || vessel == ours || !problem.may_carry(vessel, seed)) continue;
    if (!random_.chance(kChanceOfPartner)) continue;
    theirs = vessel;
    break;
  }
  if (theirs == ours) return;
  const Window& laycan = problem.stop(loading_of(seed)).window;
  const double time = random_.chance(0.5) ? laycan.earliest : laycan.latest;
  splice(tour_, solution.tour(ours), solution.tour(theirs), time);
  splice(other_, solution.tour(theirs), solution.tour(ours), time);
  draft.set(tour_);
  draft.set(other_);
}

void Ruin::splice(Tour& tour, const Tour& head, const Tour& tail, double time) {
  const Problem& problem = pricer_.problem();
  const auto is_late = [&](Index call) {
    return problem.stop(loading_of(cargo_of(call))).window.latest >= time;
  };
  tour = head;
  std::erase_if(tour.calls, is_late);
  std::size_t joint = tour.calls.size();
  for (const Index call : tail.calls) {
    if (!is_late(call)) continue;
    if (problem.may_carry(tour.vessel, cargo_of(call))) {
      tour.calls.push_back(call);
    } else {
      choose(cargo_of(call));
    }
  }
  while (!pricer_.reprice(tour)) {
    const bool from_head = joint == tour.calls.size() || (joint > 0 && random_.chance(0.5));
    const Index cargo = cargo_of(tour.calls[from_head ? joint - 1 : joint]);
    if (from_head) joint -= 2;
    tour.erase(cargo);
    choose(cargo);
  }
}

// Whatever it costs. This is how a hired vessel comes into use: its first cargo alone never pays.
void Ruin::force_aboard(Draft& draft, Index seed) {
  const Solution& solution = draft.solution();
  const Problem& problem = solution.problem();
  if (problem.carriers(seed).empty()) return;
  const Index vessel = problem.carriers(seed)[random_.below(problem.carriers(seed).size())];
  const Index from = solution.carrier(seed);
  if (from == vessel || !pricer_.placement(Tour(vessel), seed).found()) return;
  if (from != kNone) {
    other_ = solution.tour(from);
    if (!pricer_.remove(other_, seed)) return;
  }
  const double time = problem.stop(loading_of(seed)).window.latest;
  const auto hours_away = [&](Index call) {
    const double other = problem.stop(call).window.latest;
    return other == time ? 0 : std::abs(other - time);
  };
  tour_ = solution.tour(vessel);
  Placement placement = pricer_.placement(tour_, seed);
  while (!placement.found() && !tour_.calls.empty()) {
    const Index cargo = cargo_of(std::ranges::min(tour_.calls, {}, hours_away));
    choose(cargo);
    if (pricer_.remove(tour_, cargo)) placement = pricer_.placement(tour_, seed);
  }
  Pricer::insert(tour_, seed, placement);
  if (from != kNone) draft.set(other_);
  draft.set(tour_);
}

void Ruin::take_off(Draft& draft) {
  for (const Index cargo : chosen_) {
    const Index vessel = draft.solution().carrier(cargo);
    if (vessel == kNone) continue;
    tour_ = draft.solution().tour(vessel);
    std::erase_if(tour_.calls, [&](Index call) { return is_chosen_[cargo_of(call)]; });
    if (pricer_.reprice(tour_)) draft.set(tour_);
  }
}

}  // namespace slowsteam::routing::detail
