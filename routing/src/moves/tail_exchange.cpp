#include "moves/moves.hpp"

namespace slowsteam::routing::detail {
namespace {

/// The tails of a tour that another vessel may take over.
class Tails {
 public:
  void find(const Problem& problem, const Tour& tour, Index taker) {
    stops_.resize(tour.calls.size());
    cuts_.assign(1, tour.calls.size());
    int on_board = 0;
    for (std::size_t cut = tour.calls.size(); cut-- > 0;) {
      const Index call = tour.calls[cut];
      if (!problem.may_carry(taker, cargo_of(call))) break;
      stops_[cut] = problem.stop(taker, call);
      on_board += is_loading(call) ? -1 : 1;
      if (on_board == 0) cuts_.push_back(cut);
    }
  }

  /// The numbers of calls before each.
  [[nodiscard]] const std::vector<std::size_t>& cuts() const { return cuts_; }
  /// With the taker's stays and dues.
  [[nodiscard]] Piece from(std::size_t cut) const {
    return std::span<const Stop>(stops_).subspan(cut);
  }

 private:
  std::vector<Stop> stops_;
  std::vector<std::size_t> cuts_;
};

Tour spliced(const Tour& head, std::size_t head_cut, const Tour& tail, std::size_t tail_cut,
             double cost) {
  Tour tour = head;
  tour.calls.resize(head_cut);
  tour.calls.insert(tour.calls.end(), tail.calls.begin() + static_cast<std::ptrdiff_t>(tail_cut),
                    tail.calls.end());
  tour.cost = cost;
  tour.rekey();
  return tour;
}

}  // namespace

std::optional<Move> best_tail_exchange(const Solution& solution, Pricer& pricer, Index vessel,
                                       double limit) {
  Evaluator& evaluator = pricer.evaluator();
  const Tour& ours = solution.tour(vessel);
  const Route* our_route = pricer.route(ours);
  if (our_route == nullptr) return std::nullopt;

  std::optional<Move> best;
  Tails given;
  Tails taken;
  for (const Tour& theirs : solution.tours()) {
    const Route* their_route = theirs.vessel == vessel ? nullptr : pricer.route(theirs);
    if (their_route == nullptr) continue;
    given.find(solution.problem(), ours, theirs.vessel);
    taken.find(solution.problem(), theirs, vessel);
    const double before = ours.cost + theirs.cost;
    for (const std::size_t i : given.cuts()) {
      for (const std::size_t j : taken.cuts()) {
        if (i == ours.calls.size() && j == theirs.calls.size()) continue;
        const std::array<Piece, 2> our_new{our_route->head(i + 1), taken.from(j)};
        const std::array<Piece, 2> their_new{their_route->head(j + 1), given.from(i)};
        const double their_bound = evaluator.lower_bound(*their_route, {their_new});
        if (their_bound == kInfinity) continue;
        const double our_cost = evaluator.cost(*our_route, {our_new}, before + limit - their_bound);
        if (our_cost == kInfinity) continue;
        const double their_cost =
            evaluator.cost(*their_route, {their_new}, before + limit - our_cost);
        if (our_cost + their_cost - before >= limit) continue;
        limit = our_cost + their_cost - before;
        best = {limit,
                {spliced(ours, i, theirs, j, our_cost), spliced(theirs, j, ours, i, their_cost)}};
      }
    }
  }
  return best;
}

}  // namespace slowsteam::routing::detail
