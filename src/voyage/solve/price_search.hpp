// Picks the next price to try, for hours that fall with the price in ramps, flats and jumps.
#pragma once

#include <algorithm>
#include <cmath>

#include "voyage/leg/response.hpp"

namespace slowsteam::detail {

/// Newton's method inside a bracket. Where jumps are in the way it narrows in on them by secants,
/// and tries the very price of the last, so that a tie is met exactly.
class PriceSearch {
 public:
  PriceSearch(double low, double high) : low_{low, low}, high_{high, high} {}

  /// `sum` is the response at `price`, which misses the `target` hours. `guess(hours)` is a rough
  /// inverse of the response. Returns `price` itself where doubles can get no closer.
  template <class Guess>
  double next(double price, const Response& sum, double target, Guess guess) {
    const bool too_slow = sum.hours > target;
    const double miss = too_slow ? sum.hours - target : target - sum.hours - sum.play;
    const bool from_floor = !low_.tried() && !high_.tried() && price == low_.price;
    (too_slow ? low_ : high_) = {price, too_slow ? sum.jump_above : sum.jump_below, miss};
    const bool bracketed = low_.tried() && high_.tried();
    const bool stalled = bracketed && !bisected_ && miss > last_miss_ / 2;
    last_miss_ = miss;
    bisected_ = stalled;

    double next = too_slow ? kInfinity : -kInfinity;
    if (sum.slope > 0) {
      // Hours go roughly as the inverse cube root of the price.
      const double ratio = (too_slow ? sum.hours : sum.hours + sum.play) / target;
      next = price +
             (too_slow ? miss : -miss) / (3 * sum.slope) * (ratio * (ratio * ratio + ratio + 1));
      if (next == price) return price;
    }
    const bool blocked =
        low_.jump <= high_.jump && (too_slow ? next >= low_.jump : next <= high_.jump);
    if (stalled) {
      next = middle();
    } else if (bracketed) {
      if (blocked || !inside(next)) {
        next = low_.price + (high_.price - low_.price) * low_.miss / (low_.miss + high_.miss);
      }
    } else if (sum.slope == 0 || (blocked && low_.jump < high_.jump) ||
               (from_floor && miss > 0.02 * target)) {
      next = guess(target);
      if (guessed_ || !inside(next)) next = price + (stride_ *= 2) * (next - guess(sum.hours));
      if (next == price) next = middle();
      guessed_ = true;
    }
    if (blocked) return std::clamp(next, low_.jump, high_.jump);
    if (!inside(next)) next = middle();
    return inside(next) ? next : price;
  }

 private:
  struct Side {
    double price = 0;
    double jump = 0;  // The nearest towards the other side; untried, the side itself may be one.
    double miss = -1;
    [[nodiscard]] bool tried() const { return miss >= 0; }
  };

  [[nodiscard]] bool inside(double price) const {
    return price > low_.price && price < high_.price;
  }
  [[nodiscard]] double middle() const { return (low_.price + high_.price) / 2; }

  Side low_, high_;
  double last_miss_ = kInfinity;
  double stride_ = 0.5;
  bool bisected_ = false;
  bool guessed_ = false;
};

}  // namespace slowsteam::detail
