// One run of ruin and recreate under simulated annealing.
#pragma once

#include <cstdint>
#include <vector>

#include "partition/pool.hpp"
#include "search/recreate.hpp"
#include "search/ruin.hpp"
#include "slowsteam/routing/search.hpp"

namespace slowsteam::routing::detail {

class Chain {
 public:
  /// `number` tells it from the others of `chains`.
  Chain(const Solution& start, const Neighbours& neighbours, const SearchOptions& options,
        unsigned number, unsigned chains);

  void iterate(double temperature);
  /// Goes on from another solution.
  void move_to(const Solution& solution);

  [[nodiscard]] const Solution& current() const { return draft_.solution(); }
  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] std::uint64_t iterations() const { return iterations_; }
  [[nodiscard]] const EvaluatorCounts& counts() const { return pricer_.counts(); }
  Harvest& harvest() { return harvest_; }

 private:
  void settle();

  Random random_;
  Pricer pricer_;
  Ruin ruin_;
  Recreate recreate_;
  Harvest harvest_;
  Draft draft_;
  Solution best_;
  std::vector<Index> unserved_;
  double cost_ = 0;
  double best_cost_ = kInfinity;
  std::uint64_t iterations_ = 0;
};

}  // namespace slowsteam::routing::detail
