// Where the threads post their progress for the calling thread to read.
#pragma once

#include <cstdint>
#include <mutex>
#include <optional>

#include "search/solution.hpp"
#include "slowsteam/routing/search.hpp"

namespace slowsteam::routing::detail {

class Scoreboard {
 public:
  void post(const Solution& solution, std::uint64_t more_iterations = 0);
  /// Without `seconds` and `done`. Nothing before the first solution.
  [[nodiscard]] std::optional<SearchProgress> read() const;

 private:
  mutable std::mutex mutex_;
  SearchProgress progress_;
  double least_cost_ = kInfinity;
};

}  // namespace slowsteam::routing::detail
