// Chooses cargoes that are worth placing anew together, and takes them off their vessels.
#pragma once

#include <cstddef>
#include <vector>

#include "search/neighbours.hpp"
#include "search/pricer.hpp"
#include "search/random.hpp"
#include "search/solution.hpp"

namespace slowsteam::routing::detail {

class Ruin {
 public:
  Ruin(const Neighbours& neighbours, std::size_t most_removed, Pricer& pricer, Random& random);

  /// Returns the chosen cargoes, all unserved now; some may have been so before.
  const std::vector<Index>& apply(Draft& draft);

 private:
  void choose(Index cargo);
  void choose_at_random(std::size_t count);
  void choose_neighbours(Index seed, std::size_t count);
  void choose_strings(const Solution& solution, Index seed, std::size_t count);

  // These two change tours outright, in ways that greedy insertion would never choose, and choose
  // the cargoes that no longer fit.
  void cross_tails(Draft& draft, Index seed);
  void force_aboard(Draft& draft, Index seed);
  void splice(Tour& tour, const Tour& head, const Tour& tail, double time);

  void take_off(Draft& draft);

  const Neighbours& neighbours_;
  std::size_t most_removed_;
  Pricer& pricer_;
  Random& random_;
  std::vector<Index> chosen_;
  std::vector<bool> is_chosen_;
  std::vector<Index> vessels_;
  Tour tour_;
  Tour other_;
};

}  // namespace slowsteam::routing::detail
