// A vessel with its prices, checked: what turns calls and segments into costs per hour.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "voyage/model/curve.hpp"

namespace slowsteam::detail {

struct FuelRate {
  std::string name;
  double price = 0;
  double co2 = 0;
};

/// A segment with every default filled in.
struct Stretch {
  double distance = 0;
  double current = 0;
  SpeedRange speed;
  double factor = 1;
  const Curve* curve = nullptr;  ///< Lasts until the next segment is read.
  const FuelRate* fuel = nullptr;
  const FuelRate* auxiliary_fuel = nullptr;

  [[nodiscard]] double hours_at(double knots) const { return distance / (knots + current); }
};

/// An hour under way costs weight * curve(speed) + hourly.
struct Tariff {
  double weight = 0;
  double hourly = 0;
};

/// Reading another vessel into it reuses its memory.
class Rates {
 public:
  /// Returns whether segments can be read against them.
  bool read(const Vessel& vessel, const Fuels& fuels, double carbon_price, Faults& faults);
  /// Everything but the call's segments.
  void check_call(const Call& call, std::size_t index, Faults& faults) const;
  std::optional<Stretch> read_segment(const Segment& segment, const Place& place, Faults& faults);

  /// Calls `use(index, stretch)` for each sound segment of a leg.
  template <class Use>
  void for_each_stretch(std::span<const Segment> leg, Place place, Faults& faults, Use use) {
    for (place.segment = 0; place.segment < leg.size(); ++place.segment) {
      if (const auto stretch = read_segment(leg[place.segment], place, faults)) {
        use(place.segment, *stretch);
      }
    }
  }

  /// Scales the main engine's consumption.
  [[nodiscard]] double load(std::optional<double> cargo) const {
    return cargo && capacity_ ? ballast_factor_ + (1 - ballast_factor_) * *cargo / *capacity_ : 1;
  }
  [[nodiscard]] double tonne_cost(const FuelRate& fuel, double carbon_share) const {
    return fuel.price + carbon_share * carbon_price_ * fuel.co2;
  }
  [[nodiscard]] Tariff tariff(const Stretch& stretch, double load, double carbon_share) const {
    return {stretch.factor * load * tonne_cost(*stretch.fuel, carbon_share) * (1.0 / 24),
            sea_burn_ * tonne_cost(*stretch.auxiliary_fuel, carbon_share) + hire_};
  }
  [[nodiscard]] const Curve& vessel_curve() const { return curve_; }
  /// Of an hour spent waiting or in port.
  [[nodiscard]] double idle_cost() const { return idle_cost_; }
  [[nodiscard]] const FuelRate& idle_fuel() const {
    return fuels_[auxiliary_fuel_.value_or(main_fuel_)];
  }

 private:
  void read_fuels(const Fuels& fuels, Faults& faults);
  std::optional<std::size_t> find_fuel(const std::string& name, const Place& place,
                                       std::string_view key, Faults& faults) const;
  std::optional<SpeedRange> read_speeds(const Segment& segment, const Place& place,
                                        Faults& faults) const;

  std::vector<FuelRate> fuels_;  // In order of name.
  std::size_t main_fuel_ = 0;
  std::optional<std::size_t> auxiliary_fuel_;
  Curve curve_, segment_curve_;
  SpeedRange speed_;
  std::optional<double> capacity_;
  double ballast_factor_ = 1;
  double carbon_price_ = 0;
  double sea_burn_ = 0;  // This and the next two are per hour.
  double hire_ = 0;
  double idle_cost_ = 0;
};

/// The window that counts: the first call starts at 0 unless it says otherwise.
inline Window effective_window(const Window& window, std::size_t call) {
  return call == 0 && window == Window{} ? Window{0, 0} : window;
}

void check_call_count(std::size_t calls, Faults& faults);

}  // namespace slowsteam::detail
