// Linear costs: fill the cheapest variables first. The last price paid is a weighted median.
#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "rapnc/inner/allocator.hpp"
#include "rapnc/inner/selection.hpp"
#include "rapnc/scratch.hpp"
#include "rapnc/simd/kernels.hpp"

namespace slowsteam::rapnc::detail {

class LinearAllocator final : public Allocator<double> {
 public:
  explicit LinearAllocator(bool whole) : Allocator(whole) {}

  void bind(const double* gradients, std::size_t count) {
    kernels_ = &kernels();
    gradients_ = gradients;
    offers_.room_for(count);
  }

  double allocate(Range range, const double* lower, const double* upper, double total, double* x,
                  double hint) override {
    const double* gradient = gradients_ + range.begin;
    std::optional<double> found =
        kernels_->last_gradient(gradient, lower, upper, range.size(), total);
    if (!found) found = select(gradient, lower, upper, range.size(), total);
    const double price = found.value_or(hint);
    const std::array sides{lower, upper};  // An index, since a branch could not be predicted.
    double left = total;
    for (std::size_t i = 0; i < range.size(); ++i) left -= x[i] = sides[gradient[i] < price][i];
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
    double room;
    [[nodiscard]] double width() const { return room; }
    bool operator<(const Offer& other) const { return price < other.price; }
  };

  std::optional<double> select(const double* gradient, const double* lower, const double* upper,
                               std::size_t count, double needed) {
    Offer* end = offers_.data();
    for (std::size_t i = 0; i < count; ++i) {
      needed -= lower[i];
      if (upper[i] > lower[i]) *end++ = {gradient[i], upper[i] - lower[i]};
    }
    if (end == offers_.data()) return std::nullopt;
    return select_by_width(offers_.data(), end, needed).price;
  }

  const Kernels* kernels_ = nullptr;
  const double* gradients_ = nullptr;
  Scratch<Offer> offers_;
};

}  // namespace slowsteam::rapnc::detail
