#include "rapnc/inner/breakpoints.hpp"

#include <algorithm>

namespace slowsteam::rapnc::detail {

double BreakpointAllocator::Ramp::below(double price) const {
  if (price <= from) return 0;
  return price >= to ? height : height * (price - from) / (to - from);
}

double BreakpointAllocator::Ramp::above(double price) const {
  return price >= to ? height : below(price);
}

void BreakpointAllocator::bind(const Curves& curves, std::size_t count) {
  curves_ = &curves;
  ramps_.room_for(count);
  undecided_.room_for(count);
  points_.room_for(2 * count);
}

PriceRange BreakpointAllocator::bracket(std::size_t count, double needed) {
  PriceRange prices;
  double rate = 0;  // Of the ramps that span the whole bracket. `needed` is net of their start.
  while (true) {
    std::size_t points = 0;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const Ramp ramp = undecided_[i];
      const std::size_t before = points;
      if (ramp.from > prices.low && ramp.from < prices.high) points_[points++] = ramp.from;
      if (ramp.to > prices.low && ramp.to < prices.high) points_[points++] = ramp.to;
      if (points > before) {
        undecided_[kept++] = ramp;
        continue;
      }
      needed -= ramp.above(prices.low);
      if (ramp.from < prices.high && ramp.to > prices.low) {
        rate += ramp.height / (ramp.to - ramp.from);
      }
    }
    count = kept;
    if (count == 0) return prices;
    double* median = points_.data() + points / 2;
    std::nth_element(points_.data(), median, points_.data() + points);
    const double climb = rate > 0 ? rate * (*median - prices.low) : 0;
    double least = climb;
    double most = climb;
    for (std::size_t i = 0; i < count; ++i) {
      least += undecided_[i].below(*median);
      most += undecided_[i].above(*median);
    }
    if (most < needed) {
      prices.low = *median;
      needed -= climb;
    } else if (least > needed) {
      prices.high = *median;
    } else {
      return {*median, *median};
    }
  }
}

double BreakpointAllocator::allocate(Range range, const double* lower, const double* upper,
                                     double total, double* x, double hint) {
  const std::size_t count = range.size();
  double needed = total;
  std::size_t free = 0;
  for (std::size_t i = 0; i < count; ++i) {
    needed -= lower[i];
    ramps_[i] = {};
    if (lower[i] == upper[i]) continue;
    undecided_[free++] =
        ramps_[i] = {curves_->slope(range.begin + i, lower[i]),
                     curves_->slope(range.begin + i, upper[i]), upper[i] - lower[i]};
  }
  const PriceRange prices = bracket(free, needed);
  const bool tie = prices.low == prices.high;
  double* low = points_.data();
  double* high = low + count;
  double room = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const Ramp& ramp = ramps_[i];
    const auto place = [&](double height) {
      return height < ramp.height ? lower[i] + height : upper[i];
    };
    const double start = tie ? ramp.below(prices.low) : ramp.above(prices.low);
    const double end = tie ? ramp.above(prices.high) : ramp.below(prices.high);
    low[i] = place(start);
    high[i] = place(end);
    needed -= start;
    room += end - start;
  }
  interpolate(low, high, count, total, x);
  if (free == 0) return hint;
  if (prices.low == -kInfinity) return prices.high;
  if (prices.high == kInfinity || room <= 0) return prices.low;
  return prices.low + std::clamp(needed / room, 0.0, 1.0) * (prices.high - prices.low);
}

}  // namespace slowsteam::rapnc::detail
