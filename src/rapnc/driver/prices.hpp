// The multipliers of an optimal allocation, from the allocation alone.
//
// Each block between tight constraints allows a range of prices. From one to the next the price may
// rise only where the sum is at its upper bound, and fall only where it is at its lower.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "rapnc/costs/curves.hpp"
#include "rapnc/driver/bounds.hpp"
#include "rapnc/recursion/nesting.hpp"
#include "rapnc/scratch.hpp"

namespace slowsteam::rapnc::detail {

template <class Value>
class PriceRecovery {
 public:
  /// Sums and variables within `slack` of a bound count as at it. With `smooth` costs, any
  /// one variable inside its bounds gives its block's price.
  void recover(const Constraints<Value>& constraints, const Responses<Value>& responses,
               const Value* x, Value slack, bool smooth, std::span<double> prices) {
    const Nested<Value>& nested = constraints.nested;
    const std::size_t count = nested.lower.size();
    Link* const first = links_.room_for(count + 1);
    Link* link = first;
    PriceRange carried;
    Value sum{};
    recursion::Range block;
    for (std::size_t k = 0; k <= count; ++k) {
      for (const std::size_t end = k < count ? end_of(nested, k) : constraints.lower.size();
           block.end < end;) {
        sum += x[block.end++];
      }
      const bool may_rise = k < count && sum + slack >= nested.upper[k];
      const bool may_fall = k < count && sum - slack <= nested.lower[k];
      if (k < count && !may_rise && !may_fall) continue;
      const PriceRange own = allowed(constraints, responses, block, x, slack, smooth);
      carried = {std::clamp(carried.low, own.low, own.high),
                 std::clamp(carried.high, own.low, own.high)};
      *link++ = {k, carried.low, carried.high, may_rise, may_fall};
      if (may_rise) carried.high = kInfinity;
      if (may_fall) carried.low = -kInfinity;
      block.begin = block.end;
    }
    double price = constraints.total ? choose(carried, 0) : 0;
    while (link != first) {
      --link;
      const double wanted = choose({link->low, link->high}, price);
      if (wanted < price ? link->may_rise : link->may_fall) price = wanted;
      const std::size_t begin = link == first ? 0 : link[-1].constraint + 1;
      std::ranges::fill(prices.subspan(begin, link->constraint + 1 - begin), price);
    }
  }

 private:
  /// A tight constraint, or the total, with the prices that the blocks up to it allow the last.
  struct Link {
    std::size_t constraint;
    double low;
    double high;
    bool may_rise;
    bool may_fall;
  };

  /// Whether it is no wider than the slack around a smooth slope makes it.
  static bool narrow(PriceRange range) {
    const double width = range.high - range.low;
    return std::isfinite(width) && width <= 1e-6 * std::abs(range.low);
  }

  static PriceRange allowed(const Constraints<Value>& constraints,
                            const Responses<Value>& responses, recursion::Range block,
                            const Value* x, Value slack, bool smooth) {
    PriceRange all;
    for (std::size_t i = block.begin; i < block.end; ++i) {
      const PriceRange own =
          responses.prices_at(i, x[i], constraints.lower[i], constraints.upper[i], slack);
      if (smooth && narrow(own)) return {std::min(own.low, own.high), std::max(own.low, own.high)};
      all = {std::max(all.low, own.low), std::min(all.high, own.high)};
    }
    return {std::min(all.low, all.high), std::max(all.low, all.high)};  // They cross by rounding.
  }

  /// Keeps the price where it can. The middle of a range is the best guess at a smooth slope.
  static double choose(PriceRange range, double price) {
    const double chosen = narrow(range) ? range.low + (range.high - range.low) / 2
                                        : std::clamp(price, range.low, range.high);
    return std::isfinite(chosen) ? chosen : price;
  }

  Scratch<Link> links_;
};

}  // namespace slowsteam::rapnc::detail
