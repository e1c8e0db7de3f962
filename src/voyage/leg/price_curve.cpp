#include "voyage/leg/price_curve.hpp"

#include <utility>

namespace slowsteam::detail {

PriceCurve::PriceCurve(ExactLeg exact) : exact_(std::move(exact)) {
  tabulate_arcs();
  tabulate_jumps();
}

const PriceCurve& PriceCurve::of_nothing() {
  static const PriceCurve kNothing{ExactLeg()};
  return kNothing;
}

PriceCurve::Knot PriceCurve::knot_at(double at) const {
  const Packets& packets = exact_.packets();
  Knot knot{at, kernels::sample(packets, at)};
  knot.sample.hours += packets.base_hours;
  knot.sample.value += packets.base_cost + at * packets.base_hours;
  return knot;
}

/// The quartic has the hours and slopes of both ends, and the hours of the middle.
void PriceCurve::fit_arcs(const Knot& left, const Knot& right, int depth) {
  const double width = right.at - left.at;
  const kernels::Sample& from = left.sample;
  const kernels::Sample& to = right.sample;
  const double tolerance =
      kError * (std::abs(to.value - right.at * to.hours) + std::abs(right.at) * to.hours);
  Arc arc{left.at, right.at, from.value, {from.hours}};
  const double drop = to.hours - from.hours;
  if (from.slope_above == 0 && to.slope_below == 0 && std::abs(drop) <= 1e-14 * to.hours) {
    arcs_.push_back(arc);
    return;
  }
  if (std::abs(drop) * width <= tolerance / 100 || depth == 48) {
    arc.hours[1] = drop / width;
    arcs_.push_back(arc);
    return;
  }
  const Knot middle = knot_at(left.at + width / 2);
  const double first_slope = -from.slope_above * width;
  const double last_slope = -to.slope_below * width;
  const double square = 3 * drop - 2 * first_slope - last_slope;
  const double cube = first_slope + last_slope - 2 * drop;
  const double bulge =
      16 * (middle.sample.hours - (from.hours + first_slope / 2 + square / 4 + cube / 8));
  const double unit = 1 / width;
  arc.hours = {from.hours, first_slope * unit, (square + bulge) * unit * unit,
               (cube - 2 * bulge) * unit * unit * unit, bulge * unit * unit * unit * unit};
  if (std::abs(arc.value_at(width / 2) - middle.sample.value) <= tolerance &&
      std::abs(arc.value_at(width) - to.value) <= tolerance &&
      std::max(from.slope_above, to.slope_below) * width <= -2 * drop) {
    arcs_.push_back(arc);
    return;
  }
  fit_arcs(left, middle, depth + 1);
  fit_arcs(middle, right, depth + 1);
}

void PriceCurve::tabulate_arcs() {
  std::vector<double> limits;
  exact_.packets().for_each_curved([&](const auto& packet) {
    limits.insert(limits.end(), &packet.slow_price[0], &packet.slow_price[0] + packet.count);
    limits.insert(limits.end(), &packet.fast_price[0], &packet.fast_price[0] + packet.count);
  });
  if (limits.empty()) limits.push_back(0);
  std::ranges::sort(limits);
  limits.erase(std::unique(limits.begin(), limits.end()), limits.end());
  Knot knot = knot_at(first_ = limits.front());
  arcs_.push_back({first_, first_, knot.sample.value, {knot.sample.hours}});
  for (std::size_t k = 1; k < limits.size(); ++k) {
    const Knot next = knot_at(limits[k]);
    fit_arcs(knot, next, 0);
    knot = next;
  }
  arcs_.push_back({knot.at, kInfinity, knot.sample.value, {knot.sample.hours}});
  arcs_.shrink_to_fit();

  first_arcs_.resize(4 * (arcs_.size() - 2) + 1);
  last_bucket_ = static_cast<double>(first_arcs_.size() - 1);
  if (knot.at > first_) buckets_per_unit_ = (last_bucket_ - 0.5) / (knot.at - first_);
  const std::size_t last_start = std::min<std::size_t>(arcs_.size() - 1, UINT16_MAX);
  std::uint16_t arc = 0;
  for (std::int64_t bucket = 0; bucket < std::ssize(first_arcs_); ++bucket) {
    while (arc < last_start && bucket_of(arcs_[arc].end) < bucket) ++arc;
    first_arcs_[bucket] = arc;
  }
}

const PriceCurve::Arc& PriceCurve::search_arcs(const Arc* from, double at) const {
  if (from->end > at) return *from;
  return *std::partition_point(from, &arcs_.back(), [&](const Arc& arc) { return arc.end <= at; });
}

void PriceCurve::tabulate_jumps() {
  for (const StepPacket& packet : exact_.packets().steps) {
    for (std::size_t lane = 0; lane < packet.count; ++lane) {
      jumps_.push_back({packet.price[lane], packet.hours[lane]});
    }
  }
  if (jumps_.empty()) return;
  std::ranges::sort(jumps_, {}, &Jump::price);
  jumps_.push_back({kInfinity});
  for (std::size_t k = jumps_.size() - 1; k-- > 0;) {
    jumps_[k].moment = jumps_[k].hours * jumps_[k].price + jumps_[k + 1].moment;
    jumps_[k].hours += jumps_[k + 1].hours;
  }
}

/// Compares as prices, since a jump that the search asks for by its price must be met exactly.
void PriceCurve::add_jumps(double price, const Scale& scale, Response& sum) const {
  const auto [tied, above] = std::ranges::equal_range(
      jumps_, price, {}, [&](const Jump& jump) { return scale.to_price(jump.price); });
  sum.hours += above->hours * scale.hours;
  sum.play += (tied->hours - above->hours) * scale.hours;
  sum.value += (above->hours * (price + scale.hourly) - above->moment * scale.weight) * scale.hours;
  sum.jump_above = scale.to_price(above->price);
  if (tied != jumps_.begin()) sum.jump_below = scale.to_price(tied[-1].price);
}

PriceRange PriceCurve::unbent_range(double at, double rounding) const {
  if (arcs_.size() == 2) return {};
  PriceRange range{at, at};
  rounding = std::max(rounding, 1e-9 * std::abs(at));
  for (const double near : {at - rounding, at + rounding}) {
    if (const Arc& arc = arc_at(near); arc.hours[1] == 0) {
      range.low = &arc == arcs_.data() ? -kInfinity : std::min(range.low, arc.start);
      range.high = std::max(range.high, arc.end);
    }
  }
  return range;
}

}  // namespace slowsteam::detail
