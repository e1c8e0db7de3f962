#include "partition/pool.hpp"

#include <algorithm>
#include <bit>

namespace slowsteam::routing::detail {
namespace {

constexpr std::size_t kMostHarvested = 200'000;
constexpr std::size_t kMostPooled = 200'000;

/// The same for any order of the calls.
std::uint64_t contents_key(const Tour& tour) {
  std::uint64_t key = scramble(~std::uint64_t{tour.vessel});
  for (const Index call : tour.calls) key += scramble(call + std::uint64_t{1});
  return key;
}

}  // namespace

Harvest::Harvest(const Problem& problem, unsigned chains)
    : capacity_(std::min(kMostHarvested / chains, 1000 * (problem.cargoes() + std::size_t{1}))),
      seen_(std::bit_ceil(capacity_)) {}

void Harvest::add(const Tour& tour) {
  std::uint64_t& seen = seen_[tour.key & (seen_.size() - 1)];
  if (seen == tour.key) return;
  seen = tour.key;
  if (tours_.size() < capacity_) tours_.emplace_back();
  tours_[added_++ % capacity_] = tour;
}

std::vector<Tour> Harvest::take() {
  added_ = 0;
  std::ranges::fill(seen_, 0);
  return std::exchange(tours_, {});
}

void Pool::add(std::span<const Tour> tours) {
  for (const Tour& tour : tours) {
    if (tour.calls.empty()) continue;
    const auto [place, is_new] = indices_.try_emplace(contents_key(tour), tours_.size());
    if (is_new) {
      tours_.push_back(tour);
    } else if (tour.cost < tours_[place->second].cost) {
      tours_[place->second] = tour;
    }
  }
}

void Pool::trim(std::span<const double> scores) {
  if (tours_.size() <= kMostPooled) return;
  std::vector<double> sorted(scores.begin(), scores.end());
  const auto cut = sorted.begin() + kMostPooled / 2;
  std::ranges::nth_element(sorted, cut);
  std::vector<Tour> all = std::exchange(tours_, {});
  indices_.clear();
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (scores[i] >= *cut) continue;
    indices_.emplace(contents_key(all[i]), tours_.size());
    tours_.push_back(std::move(all[i]));
  }
}

std::size_t Pool::index_of(const Tour& tour) const { return indices_.at(contents_key(tour)); }

}  // namespace slowsteam::routing::detail
