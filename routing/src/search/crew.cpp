#include "search/crew.hpp"

#include <algorithm>
#include <deque>
#include <future>
#include <mutex>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace slowsteam::routing::detail {

void Crew::run(std::vector<Job> jobs) const {
  std::mutex mutex;
  std::deque<Job*> waiting;
  for (Job& job : jobs) waiting.push_back(&job);
  const auto next = [&](Job* unfinished) -> Job* {
    const std::lock_guard lock(mutex);
    if (unfinished != nullptr) waiting.push_back(unfinished);
    if (waiting.empty()) return nullptr;
    Job* job = waiting.front();
    waiting.pop_front();
    return job;
  };
  const auto work = [&] {
    try {
      for (Job* job = next(nullptr); job != nullptr;) job = next((*job)() ? job : nullptr);
    } catch (...) {
      clock.halt();
      throw;
    }
  };

  std::vector<std::future<void>> hands;  // Each waits for its thread when it is destroyed.
  try {
    while (hands.size() < std::min<std::size_t>(threads, jobs.size())) {
      hands.push_back(std::async(std::launch::async, work));
    }
    for (std::future<void>& hand : hands) {
      do {
        watch();
      } while (hand.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready);
      hand.get();
    }
  } catch (...) {
    clock.halt();
    throw;
  }
}

unsigned available_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace slowsteam::routing::detail
