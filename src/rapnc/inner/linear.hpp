// Linear costs: fill the cheapest variables first. The last price paid is a weighted median.
#pragma once

#include <algorithm>

#include "rapnc/inner/allocator.hpp"
#include "rapnc/inner/selection.hpp"
#include "rapnc/scratch.hpp"

namespace slowsteam::rapnc::detail {

template <class Value>
class LinearAllocator final : public Allocator<Value> {
 public:
  explicit LinearAllocator(bool whole) : Allocator<Value>(whole) {}

  void bind(const double* gradients, std::size_t count) {
    gradients_ = gradients;
    offers_.room_for(count);
  }

  double allocate(Range range, const Value* lower, const Value* upper, Value total, Value* x,
                  double hint) override {
    const double* gradient = gradients_ + range.begin;
    std::size_t count = 0;
    Value needed = total;
    for (std::size_t i = 0; i < range.size(); ++i) {
      needed -= lower[i];
      offers_[count] = {gradient[i], upper[i] - lower[i]};
      count += upper[i] > lower[i] ? 1 : 0;
    }
    const double price = count > 0 ? last_price(count, needed) : hint;
    Value left = total;
    for (std::size_t i = 0; i < range.size(); ++i) {
      left -= x[i] = (gradient[i] < price ? upper : lower)[i];
    }
    for (std::size_t i = 0; i < range.size() && left > 0; ++i) {
      if (gradient[i] != price) continue;
      x[i] = std::min(lower[i] + left, upper[i]);
      left -= upper[i] - lower[i];
    }
    return price;
  }

 private:
  struct Offer {
    double price;
    Value room;
    [[nodiscard]] Value width() const { return room; }
    bool operator<(const Offer& other) const { return price < other.price; }
  };

  /// Quickselect without branches, for as long as it shrinks the list as it should.
  double last_price(std::size_t count, Value needed) {
    Offer* offers = offers_.data();
    for (std::size_t allowance = 6 * count; count > 1 && allowance >= count;) {
      allowance -= count;
      const auto [low, high] = std::minmax(offers[0].price, offers[count - 1].price);
      const double pivot = std::min(std::max(offers[count / 2].price, low), high);
      Value below{};
      Value level{};
      for (std::size_t i = 0; i < count; ++i) {
        below += offers[i].room * (offers[i].price < pivot);
        level += offers[i].room * (offers[i].price == pivot);
      }
      const bool dearer = below + level < needed;
      if (!dearer && below < needed) return pivot;
      if (dearer) needed -= below + level;
      const double side = dearer ? 1 : -1;
      std::size_t kept = 0;
      for (std::size_t i = 0; i < count; ++i) {
        const Offer offer = offers[i];
        offers[kept] = offer;
        kept += side * offer.price > side * pivot ? 1 : 0;
      }
      if (kept == 0) return pivot;
      count = kept;
    }
    return select_by_width(offers, offers + count, needed).price;
  }

  const double* gradients_ = nullptr;
  Scratch<Offer> offers_;
};

}  // namespace slowsteam::rapnc::detail
