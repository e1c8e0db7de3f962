// A leg's response, tabulated over the price, so that asking for it takes the same time however
// many segments the leg has.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

#include "voyage/leg/exact_leg.hpp"

namespace slowsteam::detail {

/// Load, fuel price and hourly cost only rescale a curve's argument, and distance its result.
struct Scale {
  double hours = 1;
  double weight = 1;
  double hourly = 0;

  [[nodiscard]] double to_curve(double price) const { return (price + hourly) / weight; }
  [[nodiscard]] double to_price(double argument) const { return argument * weight - hourly; }
};

/// Straight costs are exact. The hours of the curved segments are quartics between the prices at
/// which one meets a speed limit, cut finer until the value is within kError of the size of its
/// terms.
class PriceCurve {
 public:
  static constexpr double kError = 2e-11;

  explicit PriceCurve(ExactLeg exact);

  [[nodiscard]] const ExactLeg& exact() const { return exact_; }

  void add_response(double price, Scale scale, Response& sum) const {
    const double at = scale.to_curve(price);
    double hours = 0;
    double value = 0;
    double reach = 0;
    if (at > first_ && at < last_) {
      const Arc& arc = arc_at(at);
      const auto& h = arc.hours;
      const double t = at - arc.start;
      hours = arc.hours_at(t);
      value = arc.value_at(t);
      const double fall = -(h[1] + t * (2 * h[2] + t * (3 * h[3] + t * 4 * h[4])));
      sum.slope += std::max(fall, 0.0) * (scale.hours / scale.weight);
      reach = std::min(std::min(t, arc.end - at), kReach * std::abs(at));
    } else {
      const bool slow = at <= first_;
      const Line& line = slow ? slow_ : fast_;
      hours = line.hours;
      value = line.cost + at * hours;
      reach = slow ? first_ - at : at - last_;
    }
    sum.hours += hours * scale.hours;
    sum.value += value * (scale.hours * scale.weight);
    sum.reach = std::min(sum.reach, reach * scale.weight);
    if (!jumps_.empty()) add_jumps(price, scale, sum);
  }

  /// As ExactLeg::unbent_range, in the curve's own argument.
  [[nodiscard]] PriceRange unbent_range(double at, double rounding) const;

 private:
  /// The cost of a last Newton step of this relative length is right to third order, or 1e-12.
  static constexpr double kReach = 2e-4;

  struct Line {
    double hours = 0;
    double cost = 0;
  };
  struct alignas(64) Arc {
    double start = 0;
    double end = 0;
    double value = 0;
    std::array<double, 5> hours{};

    [[nodiscard]] double hours_at(double t) const {
      return hours[0] + t * hours[1] + t * t * (hours[2] + t * hours[3] + t * t * hours[4]);
    }
    [[nodiscard]] double value_at(double t) const {
      const double high = hours[2] * (1.0 / 3) + t * hours[3] * 0.25 + t * t * hours[4] * 0.2;
      return value + t * (hours[0] + t * hours[1] * 0.5 + t * t * high);
    }
  };
  /// With the sums over this jump and all higher ones.
  struct Jump {
    double price = 0;
    double hours = 0;
    double moment = 0;
  };
  struct Knot {
    double at = 0;
    kernels::Sample sample;
  };

  [[nodiscard]] std::size_t bucket_of(double at) const {
    return static_cast<std::size_t>(static_cast<std::int64_t>((at - first_) * buckets_per_unit_));
  }
  [[nodiscard]] const Arc& arc_at(double at) const {
    const std::size_t bucket = bucket_of(at);
    const Arc* arc = &arcs_[first_arcs_[bucket]];
    const Arc* last = &arcs_[first_arcs_[bucket + 1]];
    if (last - arc > 4) {
      return *std::partition_point(arc, last, [&](const Arc& a) { return a.end <= at; });
    }
    while (arc->end <= at) ++arc;
    return *arc;
  }

  void add_jumps(double price, Scale scale, Response& sum) const;
  [[nodiscard]] Knot knot_at(double at) const;
  void fit_arcs(const Knot& left, const Knot& right, int depth);
  void tabulate_arcs();
  void tabulate_jumps();

  double first_ = kInfinity;
  double last_ = kInfinity;
  double buckets_per_unit_ = 0;
  Line slow_, fast_;
  std::vector<std::uint32_t> first_arcs_;
  std::vector<Arc> arcs_;
  std::vector<Jump> jumps_;
  ExactLeg exact_;
};

}  // namespace slowsteam::detail
