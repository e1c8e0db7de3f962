// Runs jobs on threads while the calling thread keeps watch.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <vector>

#include "search/tour.hpp"

namespace slowsteam::routing::detail {

/// The time since the search began, and whether it has been told to stop.
class Clock {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  void halt() { halted_ = true; }
  [[nodiscard]] bool halted() const { return halted_; }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<bool> halted_ = false;
};

struct Deadline {
  const Clock& clock;
  double seconds = kInfinity;

  [[nodiscard]] bool passed() const { return clock.halted() || clock.seconds() >= seconds; }
};

/// Does one slice of its work, and returns whether any is left.
using Job = std::function<bool()>;

/// Any thread may run any job's next slice, so the threads stay busy when there are more jobs than
/// threads, while each job's results depend on that job alone.
struct Crew {
  unsigned threads = 1;
  Clock& clock;
  std::function<void()> watch = [] {};  ///< Called every few milliseconds, on the calling thread.

  /// Returns when all are done. An exception halts the clock, and is thrown on from here.
  void run(std::vector<Job> jobs) const;
};

/// The cores that this process may use.
[[nodiscard]] unsigned available_cores();

}  // namespace slowsteam::routing::detail
