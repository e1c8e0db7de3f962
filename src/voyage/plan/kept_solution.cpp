#include "voyage/plan/kept_solution.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace slowsteam::detail {

KeptSolution::KeptSolution(std::vector<ExactStage> stages, Method method)
    : stages_(std::move(stages)), stale_(stages_.size()), counted_(stages_.size()) {
  std::iota(stale_.begin(), stale_.end(), std::size_t{0});
  solved_.reserve(stages_.size());
  if (method == Method::mda) mda_.emplace(stages_.size());
}

ExactStage& KeptSolution::edit(std::size_t index) {
  if (!std::exchange(stages_[index].stale, true)) stale_.push_back(index);
  changed_ = true;
  return stages_[index];
}

void KeptSolution::replace(std::size_t first, std::size_t removed, std::size_t added) {
  for (std::size_t k = first; k < first + removed; ++k) count(k, 0);
  std::erase_if(stale_, [&](std::size_t k) { return k >= first && k < first + removed; });
  for (std::size_t& k : stale_) k += k >= first ? added - removed : 0;
  for (std::size_t k = first; k < first + added; ++k) stale_.push_back(k);
  const auto splice = [&](auto& values) {
    const auto at = values.begin() + static_cast<std::ptrdiff_t>(first);
    values.insert(values.erase(at, at + static_cast<std::ptrdiff_t>(removed)), added, {});
  };
  splice(stages_);
  splice(counted_);
  if (mda_) mda_->replace(first, removed, added);
  changed_ = true;
}

void KeptSolution::count(std::size_t index, double cost) {
  for (const double change : {-std::exchange(counted_[index], cost), cost}) {
    const double sum = total_ + change;
    const double taken = sum - total_;
    total_error_ += (total_ - (sum - taken)) + (change - taken);
    total_ = sum;
  }
}

bool KeptSolution::solve_blocks() {
  std::ranges::sort(stale_);
  for (const std::size_t index : stale_) {
    if (!stages_[index].stale) continue;
    const auto [first, last, feasible] = blocks_.repair(stages_, index);
    if (!feasible) {
      // It may have got part of the way, so none of that span is known to fit its neighbours.
      std::erase_if(stale_, [&](std::size_t k) { return !stages_[k].stale; });
      for (std::size_t k = first; k < last; ++k) edit(k);
      return false;
    }
    while (!solved_.empty() && solved_.back() >= first) solved_.pop_back();
    for (std::size_t k = first; k < last; ++k) solved_.push_back(k);
  }
  return true;
}

std::optional<double> KeptSolution::cost() {
  if (changed_) {
    solved_.clear();
    feasible_ = mda_ ? mda_->solve(stages_, solved_) : solve_blocks();
    if (feasible_) stale_.clear();
    changed_ = false;
    for (const std::size_t k : solved_) count(k, stages_[k].cost + stages_[k].fixed_cost);

    const std::size_t calls = stages_.size() - 1;
    const std::size_t solved =
        solved_.size() - (!solved_.empty() && solved_.back() == calls ? 1 : 0);
    const std::size_t nodes = mda_ && feasible_ ? mda_->nodes_solved() : 0;
    reuse_ = {solved, calls - solved, nodes, mda_ ? mda_->nodes() - nodes : 0};
  }
  return feasible_ ? std::optional(total_ + total_error_) : std::nullopt;
}

}  // namespace slowsteam::detail
