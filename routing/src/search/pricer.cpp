#include "search/pricer.hpp"

#include <algorithm>
#include <bit>

namespace slowsteam::routing::detail {
namespace {

/// A power of two, and more than one tour's answers, so that those never share a slot.
std::size_t answers_to_keep(const Problem& problem, unsigned pricers) {
  constexpr std::size_t kMostForOne = std::size_t{1} << 20U;
  constexpr std::size_t kMostForAll = std::size_t{1} << 23U;
  const std::size_t row = problem.cargoes() + std::size_t{1};
  const std::size_t useful = std::min({row * row * 256, kMostForOne, kMostForAll / pricers});
  return std::max(std::bit_floor(useful), std::bit_ceil(row));
}

}  // namespace

Pricer::Pricer(const Problem& problem, Evaluator::Shortcuts shortcuts, unsigned pricers)
    : problem_(problem),
      evaluator_(shortcuts),
      answers_(answers_to_keep(problem, pricers)),
      slot_mask_(answers_.size() - 1) {
  for (Index vessel = 0; vessel < problem.vessels(); ++vessel) {
    routes_.emplace_back(kRoutesKept, KeptRoute{0, Route(problem.legs(vessel))});
  }
}

Placement Pricer::placement(const Tour& tour, Index cargo, double limit) {
  Placement known = recall(tour, cargo);
  if (!known.found() && known.extra < limit) {
    known = {limit};
    if (const Route* solved = route(tour)) {
      const auto best = evaluator_.best_insertion(
          *solved, problem_.stop(tour.vessel, loading_of(cargo)),
          problem_.stop(tour.vessel, discharge_of(cargo)), tour.cost + limit);
      if (best) {
        known = {best->cost - tour.cost, static_cast<Index>(best->pickup - 1),
                 static_cast<Index>(best->delivery - 1)};
      }
    }
    answers_[slot(tour, cargo)] = {tour.key, known};
  }
  return known.extra < limit ? known : Placement{};
}

void Pricer::insert(Tour& tour, Index cargo, const Placement& placement) {
  tour.calls.insert(tour.calls.begin() + placement.discharge, discharge_of(cargo));
  tour.calls.insert(tour.calls.begin() + placement.loading, loading_of(cargo));
  tour.cost += placement.extra;
  tour.rekey();
}

bool Pricer::reprice(Tour& tour) {
  tour.rekey();
  Answer& answer = answers_[slot(tour, problem_.cargoes())];
  if (answer.key != tour.key) {
    const Route* solved = route(tour);
    answer = {tour.key, {solved != nullptr ? solved->cost() : kInfinity}};
  }
  tour.cost = answer.placement.extra;
  return tour.cost < kInfinity;
}

bool Pricer::remove(Tour& tour, Index cargo) {
  tour.erase(cargo);
  return reprice(tour);
}

const Route* Pricer::route(const Tour& tour) {
  std::vector<KeptRoute>& kept = routes_[tour.vessel];
  auto found = std::ranges::find(kept, tour.key, &KeptRoute::key);
  if (found == kept.end()) {
    --found;
    stops_.assign(1, problem_.start(tour.vessel));
    for (const Index call : tour.calls) stops_.push_back(problem_.stop(tour.vessel, call));
    if (!evaluator_.commit(found->route, {Piece(stops_)})) return nullptr;
    found->key = tour.key;
  }
  std::rotate(kept.begin(), found, found + 1);
  return &kept.front().route;
}

}  // namespace slowsteam::routing::detail
