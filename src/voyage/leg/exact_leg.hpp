#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "voyage/leg/kernels.hpp"
#include "voyage/model/rates.hpp"

namespace slowsteam::detail {

/// A leg that answers from its segments. Filling it again reuses its memory.
class ExactLeg {
 public:
  static constexpr bool kKnowsSpeeds = true;

  void clear();
  void add(const Stretch& stretch, Tariff tariff);
  /// A segment that saves `price` for each hour by which it slows down, at any speed.
  void add_straight(const Stretch& stretch, double price);
  /// After the last segment, and before any question.
  void finish() { kernels::prepare(packets_, outline_); }

  [[nodiscard]] const Outline& outline() const { return outline_; }
  [[nodiscard]] const Packets& packets() const { return packets_; }
  [[nodiscard]] bool may_jump() const { return !packets_.steps.empty(); }
  void respond(double price, Response& response) const {
    kernels::respond(packets_, price, response);
  }
  /// The prices around this one at which no curved segment changes speed. One within `rounding` of
  /// its limit's price counts as at that limit.
  [[nodiscard]] PriceRange unbent_range(double price, double rounding) const;
  void add_steady_play(double price, double speed, SteadyPlay& play) const;
  /// The speeds at a price, with ties settled to take `hours`, or as many of them as they can.
  /// `slopes` is scratch space.
  void speeds(double price, double hours, std::span<double> speeds, std::span<double> slopes) const;

 private:
  template <std::size_t Terms>
  void add_curved(std::vector<CurvedPacket<Terms>>& packets, const Stretch& stretch, Tariff tariff);
  void add_table(const Stretch& stretch, Tariff tariff);
  void add_base(const Stretch& stretch, double hourly_cost);
  void add_step(const Stretch& stretch, SpeedRange speed, double price);
  void add_moments(const Stretch& stretch, double slow_price, double fast_price);

  Packets packets_;
  Outline outline_;
  std::vector<double> top_speeds_;
};

}  // namespace slowsteam::detail
