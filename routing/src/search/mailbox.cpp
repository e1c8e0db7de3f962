#include "search/mailbox.hpp"

namespace slowsteam::routing::detail {

void Mailbox::send(const Solution& solution) {
  const std::lock_guard lock(mutex_);
  letters_.push_back(solution);
  changed_.notify_one();
}

void Mailbox::close() {
  const std::lock_guard lock(mutex_);
  closed_ = true;
  changed_.notify_one();
}

std::optional<Solution> Mailbox::await(const Deadline& deadline) {
  std::unique_lock lock(mutex_);
  while (letters_.empty()) {
    if (closed_ || deadline.passed()) return std::nullopt;
    changed_.wait_for(lock, kWatchInterval);
  }
  Solution letter = std::move(letters_.front());
  letters_.pop_front();
  return letter;
}

std::optional<Solution> Mailbox::latest() {
  const std::lock_guard lock(mutex_);
  if (letters_.empty()) return std::nullopt;
  Solution letter = std::move(letters_.back());
  letters_.clear();
  return letter;
}

}  // namespace slowsteam::routing::detail
