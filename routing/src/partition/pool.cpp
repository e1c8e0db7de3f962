#include "partition/pool.hpp"

#include <algorithm>
#include <numeric>

namespace slowsteam::routing::detail {

std::size_t Pool::add(const Tour& tour) {
  std::uint64_t contents = scramble(~std::uint64_t{tour.vessel});
  for (const Index call : tour.calls) contents += scramble(call + std::uint64_t{1});
  const auto [place, is_new] = indices_.try_emplace(contents, tours_.size());
  const std::size_t index = place->second;
  if (is_new) {
    tours_.push_back(tour);
    last_added_.emplace_back();
  } else if (tour.cost < tours_[index].cost) {
    tours_[index] = tour;
  }
  last_added_[index] = ++additions_;
  return index;
}

void Pool::trim(std::size_t most) {
  if (tours_.size() <= most) return;
  std::vector<std::size_t> by_age(tours_.size());
  std::iota(by_age.begin(), by_age.end(), std::size_t{0});
  std::ranges::sort(by_age, {}, [&](std::size_t index) { return last_added_[index]; });
  Pool recent;
  for (const std::size_t index : std::span(by_age).last(most / 2)) recent.add(tours_[index]);
  *this = std::move(recent);
}

}  // namespace slowsteam::routing::detail
