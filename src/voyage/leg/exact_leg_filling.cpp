// How segments enter an ExactLeg.
#include <algorithm>
#include <cmath>

#include "voyage/leg/exact_leg.hpp"

namespace slowsteam::detail {
namespace {

template <std::size_t Terms>
constexpr CurvedPacket<Terms> blank_packet() {
  CurvedPacket<Terms> packet{};
  packet.slowest.fill(1);
  packet.fastest.fill(2);
  if constexpr (Terms == 2) {
    packet.terms[0].fill(1);
    packet.terms[1].fill(3);
  } else {
    packet.terms[3].fill(1);
  }
  return packet;
}

constexpr StepPacket blank_steps() {
  StepPacket packet{};
  packet.price.fill(-1e300);
  return packet;
}

/// Whether the curve bends too little for doubles to tell its prices apart.
bool is_straight(const Stretch& stretch, Tariff tariff) {
  constexpr double kResolution = 1e-10;
  const Curve& curve = *stretch.curve;
  if (tariff.weight * curve.typical_rate <= kResolution * tariff.hourly + 1e-50) return true;
  if (curve.kind == Curve::Kind::power) return curve.exponent - 1 <= kResolution;
  if (curve.polynomial.terms <= 2) return true;
  const auto& c = curve.polynomial.coefficients;
  if (c[0] == 0 && c[1] == 0) return false;
  const auto [low, high] = stretch.speed;
  const double sag = (curve.rate(low) + curve.rate(high)) / 2 - curve.rate((low + high) / 2);
  return sag <= 1e-2 * kResolution * curve.polynomial.magnitude(high);
}

/// What an hour of slowing down saves on the straight line through two points of a curve. It leaves
/// out the distance, so that equal segments tie exactly.
double chord_price(TableCurve::Point slow, TableCurve::Point fast, double current, Tariff tariff) {
  const double slope = (fast.rate - slow.rate) / (fast.speed - slow.speed);
  return tariff.weight * (slope * (slow.speed + current) - slow.rate) - tariff.hourly;
}

}  // namespace

void ExactLeg::clear() {
  packets_.cubics.clear();
  packets_.powers.clear();
  packets_.polynomials.clear();
  packets_.steps.clear();
  packets_.base_hours = packets_.base_cost = 0;
  outline_ = {};
  top_speeds_.clear();
}

void ExactLeg::add(const Stretch& stretch, Tariff tariff) {
  const Curve& curve = *stretch.curve;
  const auto [low, high] = stretch.speed;
  const bool fixed = stretch.distance == 0 || high - low <= 1e-10 * high;
  if (fixed || curve.kind == Curve::Kind::table || is_straight(stretch, tariff)) {
    add_base(stretch, tariff.weight * curve.rate(high) + tariff.hourly);
    if (fixed) {
      outline_.most += stretch.hours_at(high);
    } else if (curve.kind == Curve::Kind::table) {
      add_table(stretch, tariff);
    } else {
      // A line has one price, whichever part of it a segment may use.
      const SpeedRange ends = curve.polynomial.terms <= 2 && curve.kind != Curve::Kind::power
                                  ? SpeedRange{0, 1}
                                  : stretch.speed;
      const double price = chord_price({ends.min, curve.rate(ends.min)},
                                       {ends.max, curve.rate(ends.max)}, stretch.current, tariff);
      add_step(stretch, stretch.speed, price);
      add_moments(stretch, price, price);
    }
  } else if (curve.kind == Curve::Kind::power) {
    add_curved(packets_.powers, stretch, tariff);
  } else if (curve.polynomial.terms <= 4) {
    add_curved(packets_.cubics, stretch, tariff);
  } else {
    add_curved(packets_.polynomials, stretch, tariff);
  }
  top_speeds_.push_back(high);
}

void ExactLeg::add_straight(const Stretch& stretch, double price) {
  add_base(stretch, 0);
  add_step(stretch, stretch.speed, price);
  add_moments(stretch, price, price);
  top_speeds_.push_back(stretch.speed.max);
}

template <std::size_t Terms>
void ExactLeg::add_curved(std::vector<CurvedPacket<Terms>>& packets, const Stretch& stretch,
                          Tariff tariff) {
  static constexpr CurvedPacket<Terms> kBlank = blank_packet<Terms>();
  if (packets.empty() || packets.back().count == kLanes) packets.push_back(kBlank);
  CurvedPacket<Terms>& packet = packets.back();
  const std::size_t lane = packet.count++;
  packet.distance[lane] = stretch.distance;
  packet.current[lane] = stretch.current;
  packet.hourly[lane] = tariff.hourly;
  packet.slowest[lane] = stretch.speed.min;
  packet.fastest[lane] = stretch.speed.max;
  packet.segment[lane] = static_cast<std::uint32_t>(top_speeds_.size());
  if constexpr (Terms == 2) {
    packet.terms[0][lane] = tariff.weight * stretch.curve->scale;
    packet.terms[1][lane] = stretch.curve->exponent;
  } else {
    for (std::size_t k = 0; k < Terms; ++k) {
      packet.terms[k][lane] = tariff.weight * stretch.curve->polynomial.coefficients[k];
    }
  }
}

void ExactLeg::add_table(const Stretch& stretch, Tariff tariff) {
  const std::vector<TableCurve::Point>& hull = stretch.curve->hull;
  double slow_price = kInfinity;
  double fast_price = -kInfinity;
  for (std::size_t k = 1; k < hull.size(); ++k) {
    const SpeedRange part{std::max(hull[k - 1].speed, stretch.speed.min),
                          std::min(hull[k].speed, stretch.speed.max)};
    if (part.min >= part.max) continue;
    fast_price = std::max(fast_price, chord_price(hull[k - 1], hull[k], stretch.current, tariff));
    slow_price = std::min(slow_price, fast_price);
    add_step(stretch, part, fast_price);
  }
  add_moments(stretch, slow_price, fast_price);
}

void ExactLeg::add_base(const Stretch& stretch, double hourly_cost) {
  const double hours = stretch.hours_at(stretch.speed.max);
  packets_.base_hours += hours;
  packets_.base_cost += hours * hourly_cost;
  outline_.least += hours;
}

void ExactLeg::add_step(const Stretch& stretch, SpeedRange speed, double price) {
  static constexpr StepPacket kBlank = blank_steps();
  std::vector<StepPacket>& steps = packets_.steps;
  if (steps.empty() || steps.back().count == kLanes) steps.push_back(kBlank);
  StepPacket& packet = steps.back();
  const std::size_t lane = packet.count++;
  packet.price[lane] = price;
  packet.hours[lane] = stretch.hours_at(speed.min) - stretch.hours_at(speed.max);
  packet.distance[lane] = stretch.distance;
  packet.current[lane] = stretch.current;
  packet.slowest[lane] = speed.min;
  packet.fastest[lane] = speed.max;
  packet.segment[lane] = static_cast<std::uint32_t>(top_speeds_.size());
}

void ExactLeg::add_moments(const Stretch& stretch, double slow_price, double fast_price) {
  const double most = stretch.hours_at(stretch.speed.min);
  const double flex = most - stretch.hours_at(stretch.speed.max);
  outline_.most += most;
  outline_.slow_moment += flex * slow_price;
  outline_.fast_moment += flex * fast_price;
  outline_.top = std::max(outline_.top, fast_price);
}

}  // namespace slowsteam::detail
