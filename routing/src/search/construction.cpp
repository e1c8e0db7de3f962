#include "search/construction.hpp"

#include <algorithm>

#include "moves/moves.hpp"

namespace slowsteam::routing::detail {
namespace {

/// A cargo's two cheapest options. Leaving it is the vessel kNone.
struct Bid {
  Index cargo = 0;
  Index vessel = kNone;
  Index runner_up = kNone;
  Placement placement{};
  double second = 0;

  [[nodiscard]] double regret() const { return vessel == kNone ? -1 : second - placement.extra; }

  void consider(const Tour& tour, Pricer& pricer) {
    const Placement offer = pricer.placement(tour, cargo, second);
    if (offer.extra < placement.extra) {
      second = placement.extra;
      runner_up = vessel;
      placement = offer;
      vessel = tour.vessel;
    } else if (offer.found()) {
      second = offer.extra;
      runner_up = tour.vessel;
    }
  }
};

Bid bid_for(Index cargo, const Solution& solution, Pricer& pricer) {
  const double penalty = solution.problem().penalty(cargo);
  Bid bid{.cargo = cargo, .placement = {penalty}, .second = penalty};
  for (const Index vessel : solution.problem().carriers(cargo)) {
    bid.consider(solution.tour(vessel), pricer);
  }
  return bid;
}

}  // namespace

void insert_by_regret(Solution& solution, Pricer& pricer, const Deadline& deadline) {
  std::vector<Bid> bids;
  for (const Index cargo : solution.unserved()) {
    if (deadline.passed()) return;
    bids.push_back(bid_for(cargo, solution, pricer));
  }
  while (!bids.empty() && !deadline.passed()) {
    const auto urgent = std::ranges::max_element(bids, {}, &Bid::regret);
    if (urgent->vessel == kNone) return;
    Tour tour = solution.tour(urgent->vessel);
    Pricer::insert(tour, urgent->cargo, urgent->placement);
    solution.set(tour);
    bids.erase(urgent);
    for (Bid& bid : bids) {
      if (bid.vessel == tour.vessel || bid.runner_up == tour.vessel) {
        bid = bid_for(bid.cargo, solution, pricer);
      } else if (solution.problem().may_carry(tour.vessel, bid.cargo)) {
        bid.consider(tour, pricer);
      }
    }
  }
}

void insert_greedily(Solution& solution, Pricer& pricer) {
  std::vector<Index> cargoes = solution.unserved();
  std::ranges::stable_sort(cargoes, std::greater(),
                           [&](Index cargo) { return solution.problem().penalty(cargo); });
  for (const Index cargo : cargoes) {
    if (const std::optional<Move> move = best_relocation(solution, pricer, cargo)) {
      move->apply(solution);
    }
  }
}

}  // namespace slowsteam::routing::detail
