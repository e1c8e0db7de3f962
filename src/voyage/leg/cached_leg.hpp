#pragma once

#include <algorithm>

#include "voyage/leg/price_curve.hpp"

namespace slowsteam::detail {

/// The segments of a leg that share an hourly cost: all of them, unless the auxiliary engines
/// follow the main engine's fuel.
struct LegPart {
  const PriceCurve* curve = &PriceCurve::of_nothing();
  const LegPart* next = nullptr;
  double hours = 1;
  double weight = 1;
  double hourly = 0;

  [[nodiscard]] Scale scale(double load) const { return {hours, weight * load, hourly}; }
};

/// A leg of a LegTable, at one load.
class CachedLeg {
 public:
  static constexpr bool kKnowsSpeeds = false;

  CachedLeg() : CachedLeg(no_leg(), 1) {}
  CachedLeg(const LegPart& first, double load)
      : curve_(first.curve),
        intricate_(first.next != nullptr || curve_->has_jumps()),
        scale_(first.scale(load)),
        first_(&first),
        load_(load) {}

  [[nodiscard]] CachedLeg at_load(double load) const { return {*first_, load}; }

  /// Whether a response can have play or jumps. If not, respond() leaves those fields alone.
  [[nodiscard]] bool may_jump() const { return intricate_; }

  [[gnu::always_inline]] void respond(double price, Response& response) const {
    if (intricate_) [[unlikely]] {
      return respond_by_parts(price, response);
    }
    curve_->respond_smoothly(price, scale_, response);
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
  static const LegPart& no_leg() {
    static const LegPart kNoLeg;
    return kNoLeg;
  }

  template <class Visit>
  void for_each_part(Visit visit) const {
    visit(*curve_, scale_);
    for (const LegPart* part = first_->next; part != nullptr; part = part->next) {
      visit(*part->curve, part->scale(load_));
    }
  }

  [[gnu::noinline]] void respond_by_parts(double price, Response& sum) const {
    curve_->respond(price, scale_, sum);
    for (const LegPart* part = first_->next; part != nullptr; part = part->next) {
      Response more;
      part->curve->respond(price, part->scale(load_), more);
      sum = {sum.hours + more.hours,
             sum.play + more.play,
             sum.slope + more.slope,
             sum.value + more.value,
             std::max(sum.jump_below, more.jump_below),
             std::min(sum.jump_above, more.jump_above),
             std::min(sum.reach, more.reach)};
    }
  }

  // The first part is copied here, which spares the solver's inner loop a pointer and a division.
  const PriceCurve* curve_;
  bool intricate_;
  Scale scale_;
  const LegPart* first_;
  double load_;
};

}  // namespace slowsteam::detail
