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
  Ruin(const Neighbours& neighbours, std::size_t most_removed)
      : neighbours_(neighbours), most_removed_(most_removed), is_chosen_(neighbours.size()) {}

  /// Returns the chosen cargoes, all unserved now; some may have been so before.
  const std::vector<Index>& apply(Draft& draft, Pricer& pricer, Random& random);

 private:
  void choose(Index cargo);
  void choose_at_random(std::size_t count, Random& random);
  void choose_neighbours(std::size_t count, Random& random);
  void choose_strings(const Solution& solution, std::size_t count, Random& random);
  void take_off(Draft& draft, Pricer& pricer);

  const Neighbours& neighbours_;
  std::size_t most_removed_;
  std::vector<Index> chosen_;
  std::vector<bool> is_chosen_;
  std::vector<Index> vessels_;
  Tour tour_;
};

}  // namespace slowsteam::routing::detail
