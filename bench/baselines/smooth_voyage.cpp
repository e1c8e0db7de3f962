#include "baselines/smooth_voyage.hpp"

#include <algorithm>
#include <cmath>

namespace slowsteam::bench {
namespace {

// hours * (hourly + burn * (distance / hours - current)^exponent)
struct HoursCost {
  double hourly = 0;
  double burn = 0;
  double distance = 0;
  double current = 0;
  double exponent = 0;

  [[nodiscard]] Taylor at(double hours) const {
    if (burn == 0) return {hourly * hours, hourly, 0};
    const double over_ground = distance / hours;
    const double speed = over_ground - current;
    const double rate = burn * std::pow(speed, exponent);
    const double ratio = over_ground / speed;
    return {hours * (hourly + rate), hourly + rate * (1 - exponent * ratio),
            rate * exponent * (exponent - 1) * ratio * ratio / hours};
  }
};

}  // namespace

double voyage_cost(InteriorPoint& solver, const Voyage& voyage) {
  const Vessel& vessel = voyage.vessel;
  const auto either = [](const std::string& name, const std::string& otherwise) -> const auto& {
    return name.empty() ? otherwise : name;
  };
  const auto price = [&](const std::string& name, double share) {
    const Fuel& fuel = voyage.fuels.at(name);
    return fuel.price + share * voyage.carbon_price * fuel.co2.value();
  };
  const double idle_fuel = price(either(vessel.auxiliary.fuel, vessel.fuel), 1);
  const double idle = (vessel.daily_cost + vessel.auxiliary.idle * idle_fuel) / 24;

  constexpr double kOpen = rapnc::kOpen<double>;
  rapnc::Constraints<double> constraints;
  std::vector<HoursCost> costs;
  const auto add = [&](const HoursCost& cost, double least, double most) {
    costs.push_back(cost);
    constraints.lower.push_back(least);
    constraints.upper.push_back(most);
  };
  double fixed = 0;
  double stays = 0;
  for (const Call& call : voyage.calls) {
    const double full = call.cargo ? *call.cargo / vessel.capacity.value() : 1;
    const double load = vessel.ballast_factor + (1 - vessel.ballast_factor) * full;
    for (const Segment& segment : call.leg) {
      const auto& curve =
          std::get<PowerCurve>(segment.consumption ? *segment.consumption : vessel.consumption);
      const std::string& fuel = either(segment.fuel, vessel.fuel);
      const double auxiliary = price(either(vessel.auxiliary.fuel, fuel), call.carbon_share);
      const double burn = price(fuel, call.carbon_share) * segment.factor * load * curve.rate /
                          std::pow(curve.speed, curve.exponent) / 24;
      const double fastest = std::min(vessel.speed.max, segment.max_speed.value_or(kOpen));
      const double slowest = std::min(fastest, segment.min_speed.value_or(vessel.speed.min));
      add({(vessel.daily_cost + vessel.auxiliary.sea * auxiliary) / 24, burn, segment.distance,
           segment.current, curve.exponent},
          segment.distance / (fastest + segment.current),
          segment.distance / (slowest + segment.current));
    }
    if (costs.empty()) {
      add({}, -kOpen, kOpen);  // The start.
    } else {
      add({.hourly = idle}, 0, kOpen);
    }
    constraints.nested.end.push_back(costs.size());
    constraints.nested.lower.push_back(call.window.earliest - stays);
    constraints.nested.upper.push_back(call.window.latest - stays);
    stays += call.stay;
    fixed += call.cost + call.toll + idle * call.stay;
  }
  add({}, -kOpen, kOpen);  // Frees the total.
  constraints.total = 0;
  const auto cost = [&](std::size_t i, double hours) { return costs[i].at(hours); };
  return fixed + solver.least_cost(cost, constraints);
}

}  // namespace slowsteam::bench
