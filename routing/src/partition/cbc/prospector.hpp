// Heuristic pricing: a local search for tours of low reduced cost.
#pragma once

#include <vector>

#include "partition/cbc/prices.hpp"
#include "partition/pool.hpp"
#include "search/pricer.hpp"

namespace slowsteam::routing::detail {

/// Adds to the pool each tour that it meets whose reduced cost is small beside `unit`.
class Prospector {
 public:
  Prospector(const Part& part, const Prices& prices, double unit, Pool& pool, Pricer& pricer,
             Random& random)
      : part_(part), prices_(prices), unit_(unit), pool_(pool), pricer_(pricer), random_(random) {}

  /// Fills it up again after taking out one cargo or two, or moving it to another vessel.
  void search_around(const Tour& seed);
  /// Fills the empty vessel, beginning with a random cargo.
  void search_afresh(Index vessel);

 private:
  /// Inserts the most rewarding cargo until none is left whose loss is below `patience`.
  void grow(Index barred, double patience = 0);

  const Part& part_;
  const Prices& prices_;
  double unit_;
  Pool& pool_;
  Pricer& pricer_;
  Random& random_;
  Tour tour_;
};

}  // namespace slowsteam::routing::detail
