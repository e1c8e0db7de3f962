// How one island hears from its neighbour.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>

#include "search/crew.hpp"
#include "search/solution.hpp"

namespace slowsteam::routing::detail {

class Mailbox {
 public:
  void send(const Solution& solution);
  /// Nothing more will be sent.
  void close();

  /// The oldest letter, waiting for it until the box is closed or the deadline passes.
  std::optional<Solution> await(const Deadline& deadline);
  /// The newest letter, if any has come. The older ones are dropped.
  std::optional<Solution> latest();

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Solution> letters_;
  bool closed_ = false;
};

}  // namespace slowsteam::routing::detail
