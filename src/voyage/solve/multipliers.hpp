// Multipliers for a solution. A stage at a limit or a corner has a whole range of prices, and the
// price may fall from one stage to the next only where a window closes, and rise where one opens.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "voyage/solve/stage.hpp"

namespace slowsteam::detail {

class Multipliers {
 public:
  /// Sets the multipliers of stages `first` to `last`, as near as may be to `preferred` at the
  /// front. Returns false where they cannot be made to agree.
  template <class Leg>
  bool choose(std::span<Stage<Leg>> stages, std::size_t first, std::size_t last, double preferred) {
    if (own_.size() < stages.size()) {
      own_.resize(stages.size());
      backward_.resize(stages.size());
    }
    consistent_ = true;
    for (std::size_t k = last; k-- > first;) {
      Stage<Leg>& stage = stages[k];
      own_[k] = k == 0 || k + 1 == stages.size() ? PriceRange{0, 0} : stage.price_range();
      PriceRange allowed = k + 1 < last ? backward_[k + 1] : PriceRange{};
      if (closes(stage)) allowed.high = kInfinity;
      if (opens(stage)) allowed.low = -kInfinity;
      backward_[k] = meet(own_[k], allowed, stage.wait_price);
    }
    for (std::size_t k = first; k < last; ++k) {
      stages[k].multiplier = preferred = std::clamp(preferred, backward_[k].low, backward_[k].high);
    }
    return consistent_;
  }

  /// After choose() on all stages: calls `use(call, saving)`, with what relaxing the call's window
  /// saves an hour, above 0 at its close and below at its opening. That is the least jump in price
  /// that any multipliers make there.
  template <class Leg, class Use>
  void for_each_window_value(std::span<Stage<Leg>> stages, Use use) {
    PriceRange forward{0, 0};
    for (std::size_t k = 0; k + 1 < stages.size(); ++k) {
      const PriceRange next = backward_[k + 1];
      const double rounding = 1e-9 * (std::abs(stages[k].multiplier) - stages[k].wait_price);
      double saving = 0;
      if (closes(stages[k]) && forward.low - next.high > rounding) saving = forward.low - next.high;
      if (opens(stages[k]) && next.low - forward.high > rounding) saving = forward.high - next.low;
      use(k, std::abs(saving) > kEndPrice ? saving : 0);
      if (closes(stages[k])) forward.low = -kInfinity;
      if (opens(stages[k])) forward.high = kInfinity;
      forward = meet(own_[k + 1], forward, stages[k + 1].wait_price);
    }
  }

 private:
  template <class Leg>
  static bool closes(const Stage<Leg>& stage) {
    return stage.window.latest - stage.time <= 2 * kTimeSlack + 1e-12 * std::abs(stage.time);
  }
  template <class Leg>
  static bool opens(const Stage<Leg>& stage) {
    return stage.time - stage.window.earliest <= 2 * kTimeSlack + 1e-12 * std::abs(stage.time);
  }

  /// Where rounding keeps the two apart, the end of `own` that is nearest.
  PriceRange meet(PriceRange own, PriceRange allowed, double wait_price) {
    const PriceRange met{std::clamp(allowed.low, own.low, own.high),
                         std::clamp(allowed.high, own.low, own.high)};
    const double gap = std::max(allowed.low - own.high, own.low - allowed.high);
    if (gap > 1e-7 * (std::abs(met.low) + std::abs(wait_price)) + kEndPrice) consistent_ = false;
    return met;
  }

  std::vector<PriceRange> own_, backward_;  // Backward: given every later stage.
  bool consistent_ = true;
};

}  // namespace slowsteam::detail
