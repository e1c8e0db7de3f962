#include "slowsteam/voyage/evaluator.hpp"

#include <algorithm>
#include <array>

#include "voyage/route/candidate_solver.hpp"
#include "voyage/route/insertions.hpp"
#include "voyage/route/screening.hpp"

namespace slowsteam {

struct Evaluator::State {
  bool shortcuts = true;
  detail::CandidateSolver solver;
  detail::InsertionList insertions;
  EvaluatorCounts counts;

  /// Of a feasible candidate, whose cost with time to spare is `free`.
  double solve(const detail::LegTableData& legs, std::span<const Piece> pieces, double free) {
    if (shortcuts && legs.rigid) return free;
    ++counts.speed_solves;
    return shortcuts ? solver.solve(legs, pieces) : solver.solve_cold(legs, pieces);
  }
};

Evaluator::Evaluator(Shortcuts shortcuts) : state_(std::make_unique<State>()) {
  state_->shortcuts = shortcuts == Shortcuts::on;
}
Evaluator::~Evaluator() = default;
Evaluator::Evaluator(Evaluator&& other) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&& other) noexcept = default;

bool Evaluator::feasible(const Route& route, Candidate candidate) {
  ++state_->counts.candidates;
  return detail::is_feasible(*route.data_->legs, candidate.pieces());
}

double Evaluator::lower_bound(const Route& route, Candidate candidate) {
  if (!feasible(route, candidate)) return kInfinity;
  if (!state_->shortcuts) return -kInfinity;
  return detail::bound_of(*route.data_->legs, candidate.pieces(), kInfinity).best();
}

double Evaluator::cost(const Route& route, Candidate candidate, double cutoff) {
  if (!feasible(route, candidate)) return kInfinity;
  const detail::LegTableData& legs = *route.data_->legs;
  detail::Bound bound;
  if (state_->shortcuts && (cutoff < kInfinity || legs.rigid)) {
    bound = detail::bound_of(legs, candidate.pieces(), cutoff);
    if (bound.best() > cutoff) return kInfinity;
  }
  return state_->solve(legs, candidate.pieces(), bound.free);
}

bool Evaluator::commit(Route& route, Candidate candidate) {
  if (!feasible(route, candidate)) return false;
  State& state = *state_;
  if (!state.shortcuts || !route.data_->legs->rigid) ++state.counts.speed_solves;
  return state.shortcuts ? state.solver.commit(*route.data_, candidate.pieces())
                         : state.solver.commit_cold(*route.data_, candidate.pieces());
}

std::optional<Insertion> Evaluator::best_insertion(const Route& route, const Stop& pickup,
                                                   const Stop& delivery, double cutoff) {
  State& state = *state_;
  const detail::LegTableData& legs = *route.data_->legs;
  legs.check(pickup);
  legs.check(delivery);
  double bound_cutoff = kInfinity;
  if (state.shortcuts) bound_cutoff = cutoff;
  auto& places =
      state.insertions.list(*route.data_, pickup, delivery, bound_cutoff, state.counts.candidates);
  std::optional<Insertion> best;
  while (!places.empty()) {
    const auto next = std::ranges::min_element(places, {}, &detail::InsertionList::Entry::least);
    const auto [first, second, least, free] = *next;
    if (state.shortcuts && least >= cutoff) break;
    *next = places.back();
    places.pop_back();
    const std::array<Piece, 5> pieces{route.head(first), pickup, route.piece(first, second),
                                      delivery, route.tail(second)};
    if (const double cost = state.solve(legs, pieces, free); cost < cutoff) {
      best = {first, second, cutoff = cost};
    }
  }
  return best;
}

const EvaluatorCounts& Evaluator::counts() const { return state_->counts; }

}  // namespace slowsteam
