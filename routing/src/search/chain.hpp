// Ruin and recreate, with the acceptance rule of simulated annealing.
#pragma once

#include <cstddef>
#include <vector>

#include "search/recreate.hpp"
#include "search/ruin.hpp"

namespace slowsteam::routing::detail {

class Chain {
 public:
  Chain(const Solution& start, const Neighbours& neighbours, std::size_t most_removed,
        Pricer& pricer, Random& random);

  /// Returns the vessels whose tours it may have changed: none where it undid the iteration.
  std::span<const Index> iterate(double temperature);
  /// Goes on from another solution.
  void move_to(const Solution& solution);
  /// Makes it the best, if it is.
  void offer(const Solution& solution);

  [[nodiscard]] const Solution& current() const { return draft_.solution(); }
  [[nodiscard]] const Solution& best() const { return best_; }

 private:
  void settle();

  Random& random_;
  Ruin ruin_;
  Recreate recreate_;
  Draft draft_;
  Solution best_;
  std::vector<Index> unserved_;
  double cost_ = 0;
  double best_cost_;
};

}  // namespace slowsteam::routing::detail
