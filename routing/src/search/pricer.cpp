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
      remembers_(shortcuts == Evaluator::Shortcuts::on),
      answers_(answers_to_keep(problem, pricers)),
      slot_mask_(answers_.size() - 1) {
  for (Index vessel = 0; vessel < problem.vessels(); ++vessel) {
    KeptRoute idle{Tour(vessel).key, Route(problem.legs(vessel))};
    evaluator_.commit(idle.route, {problem.start(vessel)});
    routes_.emplace_back(kRoutesKept, idle);
  }
}

Placement Pricer::placement(const Tour& tour, Index cargo, double limit) {
  Placement known = recall(tour, cargo);
  if (!known.found() && known.extra < limit) {
    // A question that comes back is answered for good: no limit passes the cargo's penalty by much.
    const bool asked_before = known.extra > -kInfinity;
    const double cutoff = asked_before ? std::max(limit, problem_.penalty(cargo)) : limit;
    known = {cutoff};
    if (const Route* solved = route(tour)) {
      const auto best = evaluator_.best_insertion(
          *solved, problem_.stop(tour.vessel, loading_of(cargo)),
          problem_.stop(tour.vessel, discharge_of(cargo)), tour.cost + cutoff);
      if (best) {
        known = {best->cost - tour.cost, static_cast<Index>(best->pickup - 1),
                 static_cast<Index>(best->delivery - 1)};
      }
    }
    if (remembers_) answers_[slot(tour, cargo)] = {tour.key, known};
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
  if (answer.key == tour.key) {
    tour.cost = answer.placement.extra;
  } else {
    const Route* solved = route(tour);
    tour.cost = solved != nullptr ? solved->cost() : kInfinity;
    if (remembers_) answer = {tour.key, {tour.cost}};
  }
  return tour.cost < kInfinity;
}

bool Pricer::remove(Tour& tour, Index cargo) {
  tour.erase(cargo);
  return reprice(tour);
}

// The ends that the tour shares with the model bring their multipliers along.
bool Pricer::rebuild(KeptRoute& target, const KeptRoute& model, const Tour& tour) {
  const std::vector<Index>& calls = tour.calls;
  const auto middle = std::ranges::mismatch(calls, model.calls).in1;
  const auto head = static_cast<std::size_t>(middle - calls.begin());
  const auto end =
      std::mismatch(calls.rbegin(), std::reverse_iterator(middle), model.calls.rbegin(),
                    model.calls.rend() - static_cast<std::ptrdiff_t>(head))
          .first.base();
  const auto tail = static_cast<std::size_t>(calls.end() - end);
  stops_.clear();
  for (auto call = middle; call != end; ++call) stops_.push_back(problem_.stop(tour.vessel, *call));
  const Route& old = model.route;
  if (!evaluator_.commit(target.route,
                         {old.head(head + 1), Piece(stops_), old.tail(old.size() - tail)})) {
    return false;
  }
  target.key = tour.key;
  target.calls = calls;
  return true;
}

const Route* Pricer::route(const Tour& tour) {
  std::vector<KeptRoute>& kept = routes_[tour.vessel];
  auto found = std::ranges::find(kept, tour.key, &KeptRoute::key);
  if (found == kept.end()) {
    --found;
    if (!rebuild(*found, kept.front(), tour)) return nullptr;
  }
  std::rotate(kept.begin(), found, found + 1);
  return &kept.front().route;
}

}  // namespace slowsteam::routing::detail
