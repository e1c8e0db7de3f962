// Puts cargoes back one by one, each where it is cheapest, with enough chance in it to explore.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "search/pricer.hpp"
#include "search/random.hpp"
#include "search/solution.hpp"

namespace slowsteam::routing::detail {

class Recreate {
 public:
  Recreate(Pricer& pricer, Random& random) : pricer_(pricer), random_(random) {}

  /// `removed` may go anywhere. `left` were unserved before the ruin, so they are offered only to
  /// the tours that have changed.
  void apply(Draft& draft, std::span<const Index> removed, std::span<const Index> left);

 private:
  /// In one of several orders.
  void enqueue(std::span<const Index> cargoes);
  void place(Draft& draft, Index cargo, std::span<const Index> vessels, double limit);

  Pricer& pricer_;
  Random& random_;
  std::vector<std::pair<double, Index>> queue_;
  std::vector<Index> vessels_;
  std::vector<Index> unknown_;
  Tour tour_;
};

}  // namespace slowsteam::routing::detail
