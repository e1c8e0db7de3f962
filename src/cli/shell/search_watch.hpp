#pragma once

#include "slowsteam/routing/search.hpp"

namespace slowsteam::cli {

/// From now on Ctrl-C ends the search with its best plan, and only a later one ends the program.
void stop_on_interrupt(routing::SearchOptions& options);

/// Where standard error is a terminal, shows the search's progress there for as long as it lives.
class ProgressLine {
 public:
  explicit ProgressLine(routing::SearchOptions& options);
  ~ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

 private:
  bool shown_;
};

}  // namespace slowsteam::cli
