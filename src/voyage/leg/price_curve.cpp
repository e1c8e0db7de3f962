#include "voyage/leg/price_curve.hpp"

#include <utility>

namespace slowsteam::detail {

PriceCurve::PriceCurve(ExactLeg exact)
    : arcs_(fit_arcs(exact.packets())), exact_(std::move(exact)) {
  index_arcs();
  tabulate_jumps();
}

const PriceCurve& PriceCurve::of_nothing() {
  static const PriceCurve kNothing{ExactLeg()};
  return kNothing;
}

void PriceCurve::index_arcs() {
  first_ = arcs_.front().start;
  const double last = arcs_.back().start;
  first_arcs_.resize(4 * (arcs_.size() - 2) + 1);
  last_bucket_ = static_cast<double>(first_arcs_.size() - 1);
  if (last > first_) buckets_per_unit_ = (last_bucket_ - 0.5) / (last - first_);
  const std::size_t last_start = std::min<std::size_t>(arcs_.size() - 1, UINT16_MAX);
  std::uint16_t arc = 0;
  for (std::int64_t bucket = 0; bucket < std::ssize(first_arcs_); ++bucket) {
    while (arc < last_start && bucket_of(arcs_[arc].end) < bucket) ++arc;
    first_arcs_[bucket] = arc;
  }
}

const Arc& PriceCurve::search_arcs(const Arc* from, double at) const {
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
