// The search's only door to the evaluator, with a memory of its answers.
//
// A search meets the same few thousand tours again and again, so answers are kept by the tour's
// content. A tour becomes a Route only when something new is asked about it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/problem.hpp"
#include "search/tour.hpp"
#include "slowsteam/voyage/evaluator.hpp"

namespace slowsteam::routing::detail {

/// Where a cargo goes in a tour: the numbers of its old calls before the loading and the discharge.
struct Placement {
  double extra = kInfinity;  ///< What it adds to the tour's cost.
  Index loading = kNone;
  Index discharge = kNone;

  [[nodiscard]] bool found() const { return loading != kNone; }
};

/// One per thread.
class Pricer {
 public:
  /// The memory is shared out among `pricers`. Without shortcuts, no answer is remembered.
  explicit Pricer(const Problem& problem, Evaluator::Shortcuts shortcuts = Evaluator::Shortcuts::on,
                  unsigned pricers = 1);

  /// What is remembered: a placement or, where none is found(), a lower bound on its `extra`.
  [[nodiscard]] Placement recall(const Tour& tour, Index cargo) const {
    const Answer& answer = answers_[slot(tour, cargo)];
    return answer.key == tour.key ? answer.placement : Placement{-kInfinity};
  }
  /// The cheapest placement, where it adds less than `limit`.
  Placement placement(const Tour& tour, Index cargo, double limit = kInfinity);

  static void insert(Tour& tour, Index cargo, const Placement& placement);
  /// Sets the key and the cost after a change of the calls. False where it is now infeasible, as
  /// even a removal can make it: legs need not obey the triangle inequality.
  bool reprice(Tour& tour);
  bool remove(Tour& tour, Index cargo);

  /// Null where infeasible. It lasts until two more tours of that vessel have been priced.
  const Route* route(const Tour& tour);
  [[nodiscard]] const Problem& problem() const { return problem_; }
  Evaluator& evaluator() { return evaluator_; }
  [[nodiscard]] const EvaluatorCounts& counts() const { return evaluator_.counts(); }

 private:
  struct Answer {
    std::uint64_t key = 0;
    Placement placement;
  };
  struct KeptRoute {
    std::uint64_t key;
    Route route;
    std::vector<Index> calls{};
  };
  static constexpr std::size_t kRoutesKept = 3;

  /// A tour's answers lie side by side: one for each cargo, then its own cost.
  [[nodiscard]] std::size_t slot(const Tour& tour, Index cargo) const {
    return (tour.key + cargo) & slot_mask_;
  }

  bool rebuild(KeptRoute& target, const KeptRoute& model, const Tour& tour);

  const Problem& problem_;
  Evaluator evaluator_;
  bool remembers_;
  std::vector<Answer> answers_;
  std::size_t slot_mask_;
  std::vector<std::vector<KeptRoute>> routes_;  ///< By vessel, the last used first.
  std::vector<Stop> stops_;
};

}  // namespace slowsteam::routing::detail
