// The multipliers of an optimal allocation, from the allocation alone.
//
// Each group of variables allows a range of prices. From one group to the next the price may rise
// only where the sum is at its upper bound, and fall only where it is at its lower.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "rapnc/costs/curves.hpp"
#include "rapnc/driver/bounds.hpp"
#include "rapnc/scratch.hpp"

namespace slowsteam::rapnc::detail {

template <class Value>
class PriceRecovery {
 public:
  /// Sums and variables within `slack` of a bound count as at it.
  void recover(const Constraints<Value>& constraints, const Responses<Value>& responses,
               const Value* x, Value slack, std::span<double> prices) {
    const Nested<Value>& nested = constraints.nested;
    const std::size_t count = nested.lower.size();
    Link* links = links_.room_for(count + 1);
    PriceRange carried;
    Value sum{};
    std::size_t i = 0;
    for (std::size_t k = 0; k <= count; ++k) {
      PriceRange own;
      for (const std::size_t end = k < count ? end_of(nested, k) : constraints.lower.size();
           i < end; ++i) {
        sum += x[i];
        const PriceRange range =
            responses.prices_at(i, x[i], constraints.lower[i], constraints.upper[i], slack);
        own = {std::max(own.low, range.low), std::min(own.high, range.high)};
      }
      if (own.low > own.high) std::swap(own.low, own.high);  // They cross only by rounding.
      carried = {std::clamp(carried.low, own.low, own.high),
                 std::clamp(carried.high, own.low, own.high)};
      if (k == count) break;
      links[k] = {carried, sum + slack >= nested.upper[k], sum - slack <= nested.lower[k]};
      if (links[k].may_rise) carried.high = kInfinity;
      if (links[k].may_fall) carried.low = -kInfinity;
    }
    double price = prices[count] = constraints.total ? choose(carried, 0) : 0;
    for (std::size_t k = count; k-- > 0;) {
      const double wanted = choose(links[k].allowed, price);
      if (wanted < price ? links[k].may_rise : links[k].may_fall) price = wanted;
      prices[k] = price;
    }
  }

 private:
  struct Link {
    PriceRange allowed;  ///< To the group before the constraint, given all groups before that.
    bool may_rise = false;
    bool may_fall = false;
  };

  /// Keeps the price where it can. The middle of a range is the best guess at a smooth slope.
  static double choose(PriceRange range, double price) {
    const double middle = range.low / 2 + range.high / 2;
    const bool narrow = range.high - range.low <= 1e-6 * std::abs(middle);
    const double chosen =
        std::isfinite(middle) && narrow ? middle : std::clamp(price, range.low, range.high);
    return std::isfinite(chosen) ? chosen : price;
  }

  Scratch<Link> links_;
};

}  // namespace slowsteam::rapnc::detail
