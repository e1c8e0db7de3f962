#include "voyage/solve/mda_solvers.hpp"

#include <algorithm>

namespace slowsteam::detail {

bool ColdMda::solve(ExactStages stages) {
  TimeSpan span{0, stages.size()};
  if (frame_.fill(stages, span) != Frame::Obstacle::none) return false;
  Allocator<ExactLeg> allocator(stages);
  rapnc::recursion::Work work;
  mda_.solve(allocator, frame_.nesting(), span, frame_.hours.data(), kNoPrice, work);
  double time = span.from;
  for (std::size_t k = 0; k < stages.size(); ++k) {
    allocator.settle_alone(k, frame_.hours[k]);
    stages[k].time = time += frame_.hours[k];
  }
  return true;
}

void KeptMda::replace(std::size_t first, std::size_t removed, std::size_t added) {
  for (std::size_t k = removed; k < added; ++k) tree_.insert(first);
  for (std::size_t k = added; k < removed; ++k) tree_.erase(first);
}

bool KeptMda::solve(ExactStages stages, std::vector<std::size_t>& changed) {
  TimeSpan span{0, stages.size()};
  if (frame_.fill(stages, span) != Frame::Obstacle::none) return false;
  const double length = span.to - span.from;
  if (span.from < era_.earliest || span.to > era_.latest ||
      era_.latest - era_.earliest > 8 * length) {
    era_ = {span.from - length / 4, span.to + length / 4};
    tree_.reset(stages.size());
  }
  frame_.least[0] = frame_.most[0] = era_.earliest;
  for (std::size_t k = 0; k < stages.size(); ++k) {
    frame_.least[k + 1] = std::clamp(frame_.least[k + 1], era_.earliest, era_.latest);
    frame_.most[k + 1] = std::clamp(frame_.most[k + 1], era_.earliest, era_.latest);
    if (!stages[k].stale) continue;
    tree_.touch(k);
    if (k + 1 < stages.size()) tree_.touch(k + 1);
  }
  frame_.least[stages.size()] = era_.latest;

  Allocator<ExactLeg> allocator(stages);
  const double* hours = tree_.solve(allocator, frame_.nesting(), kNoPrice);
  double time = era_.earliest;
  for (std::size_t k = 0; k < stages.size(); ++k) {
    if (stages[k].stale || stages[k].hours != std::max(hours[k], frame_.lower[k])) {
      allocator.settle_alone(k, hours[k]);
      changed.push_back(k);
    }
    stages[k].time = time += hours[k];
  }
  return true;
}

}  // namespace slowsteam::detail
