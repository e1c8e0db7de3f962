#pragma once

#include <algorithm>

#include "voyage/leg/price_curve.hpp"

namespace slowsteam::detail {

/// The segments of a leg that share an hourly cost: all of them, unless the auxiliary engines
/// follow the main engine's fuel.
struct LegPart {
  const PriceCurve* curve = nullptr;  ///< Null where the leg has no segments.
  Scale scale;
  const LegPart* next = nullptr;
};

/// A leg of a LegTable, at one load.
class CachedLeg {
 public:
  static constexpr bool kKnowsSpeeds = false;

  CachedLeg() = default;
  CachedLeg(const LegPart& first, double load)
      : first_(first.curve != nullptr ? &first : nullptr), load_(load) {}

  [[nodiscard]] CachedLeg at_load(double load) const {
    CachedLeg leg = *this;
    leg.load_ = load;
    return leg;
  }

  void respond(double price, Response& response) const {
    Response sum{.reach = kInfinity};
    for_each_part(
        [&](const PriceCurve& curve, Scale scale) { curve.add_response(price, scale, sum); });
    response = sum;
  }

  [[nodiscard]] double value(double price) const {
    Response response;
    respond(price, response);
    return response.value;
  }

  /// From the segments themselves.
  [[nodiscard]] double exact_value(double price) const {
    double value = 0;
    for_each_part([&](const PriceCurve& curve, Scale scale) {
      Response response;
      curve.exact().respond(scale.to_curve(price), response);
      value += response.value * scale.hours * scale.weight;
    });
    return value;
  }

  [[nodiscard]] Outline outline() const {
    Outline sum;
    for_each_part([&](const PriceCurve& curve, Scale scale) {
      const Outline& part = curve.exact().outline();
      const double hourly_moment = scale.hourly * (part.most - part.least);
      sum.least += part.least * scale.hours;
      sum.most += part.most * scale.hours;
      sum.slow_moment += (part.slow_moment * scale.weight - hourly_moment) * scale.hours;
      sum.fast_moment += (part.fast_moment * scale.weight - hourly_moment) * scale.hours;
      sum.top = std::max(sum.top, scale.to_price(part.top));
    });
    return sum;
  }

  [[nodiscard]] PriceRange unbent_range(double price, double rounding) const {
    PriceRange range;
    for_each_part([&](const PriceCurve& curve, Scale scale) {
      const PriceRange part = curve.unbent_range(scale.to_curve(price), rounding / scale.weight);
      range.low = std::max(range.low, std::min(price, scale.to_price(part.low)));
      range.high = std::min(range.high, std::max(price, scale.to_price(part.high)));
    });
    return range;
  }

 private:
  template <class Visit>
  void for_each_part(Visit visit) const {
    for (const LegPart* part = first_; part != nullptr; part = part->next) {
      visit(*part->curve, Scale{part->scale.hours, part->scale.weight * load_, part->scale.hourly});
    }
  }

  const LegPart* first_ = nullptr;
  double load_ = 1;
};

}  // namespace slowsteam::detail
