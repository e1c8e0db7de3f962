// The tours that the search has seen in good solutions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "search/problem.hpp"
#include "search/tour.hpp"

namespace slowsteam::routing::detail {

/// One chain's latest tours, without most repeats.
class Harvest {
 public:
  /// The memory is shared out among `chains`.
  Harvest(const Problem& problem, unsigned chains);

  void add(const Tour& tour);
  /// Those added since the last time.
  [[nodiscard]] std::vector<Tour> take();

 private:
  std::size_t capacity_;
  std::size_t added_ = 0;
  std::vector<std::uint64_t> seen_;
  std::vector<Tour> tours_;
};

/// The cheapest known order for each vessel and set of cargoes.
class Pool {
 public:
  void add(std::span<const Tour> tours);
  /// Forgets the tours with the highest scores, where there are too many.
  void trim(std::span<const double> scores);

  [[nodiscard]] std::span<const Tour> tours() const { return tours_; }
  /// Of the tour with the same vessel and cargoes, which must be in the pool.
  [[nodiscard]] std::size_t index_of(const Tour& tour) const;

 private:
  std::vector<Tour> tours_;
  std::unordered_map<std::uint64_t, std::size_t> indices_;
};

}  // namespace slowsteam::routing::detail
