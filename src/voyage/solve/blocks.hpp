// The default method, cold or warm. Stages between two pins form a block with one price. A stale
// block is solved by splitting, and grows over a neighbour only where their prices' order breaks.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "rapnc/recursion/splitting.hpp"
#include "voyage/solve/frame.hpp"
#include "voyage/solve/multipliers.hpp"
#include "voyage/solve/splitter.hpp"

namespace slowsteam::detail {

template <class Leg>
class BlockSolver {
 public:
  using Stages = std::span<Stage<Leg>>;

  /// The stages that were touched. Where they are not feasible, neither is the voyage.
  struct Repair {
    std::size_t first = 0;
    std::size_t last = 0;
    bool feasible = true;
  };

  /// Solves around a stale stage. No stage before it may be stale.
  Repair repair(Stages stages, std::size_t stale) {
    TimeSpan span{pin_before(stages, stale), pin_after(stages, stale + 1)};
    Repair touched{span.first, span.last};
    double hint = kNoPrice;
    for (std::size_t k = span.first; k < span.last && std::isnan(hint); ++k) hint = stages[k].price;
    for (std::size_t round = 0;; ++round) {
      touched = {std::min(touched.first, span.first), std::max(touched.last, span.last)};
      const Frame::Obstacle obstacle = frame_.fill(stages, span);
      if (obstacle == Frame::Obstacle::windows) return {touched.first, touched.last, false};
      bool grow_left = obstacle == Frame::Obstacle::first_pin;
      bool grow_right = obstacle == Frame::Obstacle::last_pin;
      if (obstacle == Frame::Obstacle::none) {
        const bool proven = solve(stages, span, hint);
        grow_left = span.first > 0 && !(proven && in_order(stages, span.first));
        // A stale neighbour will make the comparison in its turn.
        grow_right = span.last < stages.size() &&
                     !(proven && (stages[span.last].stale || in_order(stages, span.last)));
        if (!grow_left && !grow_right) {
          for (std::size_t k = span.first; k < span.last && !proven; ++k) stages[k].pinned = false;
          return touched;
        }
        hint = stages[grow_left ? span.first : span.last - 1].price;
        // The blocks at the sound end most likely stand.
        if (round < kFrugalRounds && proven && !grow_left)
          span.first = pin_before(stages, span.last - 1);
        if (round < kFrugalRounds && proven && !grow_right)
          span.last = pin_after(stages, span.first + 1);
      }
      // Doubling keeps the work in proportion to the span that is needed in the end.
      const std::size_t stride = round < kFrugalRounds ? 1 : span.last - span.first;
      if (grow_left) span.first = pin_before(stages, span.first - std::min(stride, span.first));
      if (grow_right) span.last = pin_after(stages, std::min(span.last + stride, stages.size()));
    }
  }

  bool repair_all(Stages stages) {
    for (std::size_t k = 0; k < stages.size(); ++k) {
      if (stages[k].stale && !repair(stages, k).feasible) return false;
    }
    return true;
  }

 private:
  static constexpr std::size_t kFrugalRounds = 4;

  static std::size_t pin_before(Stages stages, std::size_t boundary) {
    while (boundary > 0 && !stages[boundary - 1].pinned) --boundary;
    return boundary;
  }
  static std::size_t pin_after(Stages stages, std::size_t boundary) {
    while (boundary < stages.size() && !stages[boundary - 1].pinned) ++boundary;
    return boundary;
  }

  static bool in_order(Stages stages, std::size_t boundary) {
    const Stage<Leg>& stage = stages[boundary - 1];
    const double fall = stage.multiplier - stages[boundary].multiplier;
    return std::abs(fall) <= 1e-11 * std::abs(stage.multiplier) + kEndPrice ||
           stage.time == (fall > 0 ? stage.window.latest : stage.window.earliest);
  }

  /// Returns whether the span's multipliers agree among themselves.
  bool solve(Stages stages, TimeSpan span, double hint) {
    Splitter<Leg> splitter(stages);
    bool ordered = true;
    const auto settled = [&](TimeSpan block, const double* price) {
      double time = block.from;
      for (std::size_t k = block.first; k < block.last; ++k) {
        if (price == nullptr) splitter.settle_alone(k, frame_.hours[k]);
        stages[k].time = time += frame_.hours[k];
        stages[k].pinned = false;
      }
      stages[block.last - 1].time = block.to;
      stages[block.last - 1].pinned = true;
      ordered = ordered && price != nullptr;
    };
    const std::size_t count = span.last - span.first;
    rapnc::recursion::Work work;
    splitting_.solve(splitter, frame_.nesting(), span, frame_.hours.data(), -hint,
                     rapnc::recursion::splitting_budget(count, count), work, settled);
    for (std::size_t k = span.first + 1; k < span.last && ordered; ++k) {
      ordered = !stages[k - 1].pinned || in_order(stages, k);
    }
    return ordered || multipliers_.choose(stages, span.first, span.last,
                                          span.first > 0 ? stages[span.first - 1].multiplier : 0);
  }

  Frame frame_;
  Multipliers multipliers_;
  rapnc::recursion::Splitting<Splitter<Leg>> splitting_;
};

}  // namespace slowsteam::detail
