#include "c_api/inputs.hpp"

#include <string>

#include "c_api/boundary.hpp"
#include "slowsteam/c/planner.h"

namespace slowsteam::c_api {
namespace {

std::string to_name(const char* text) { return text == nullptr ? "" : text; }

Consumption to_consumption(const slowsteam_curve& curve, const std::string& owner) {
  const std::string path = owner + ".consumption";
  const auto values = array(curve.values, curve.count, (path + ".values").c_str());
  switch (curve.kind) {
    case SLOWSTEAM_CURVE_POWER:
      if (values.size() != 3) {
        throw InputError(path + ".count", "must be 3: a speed, a rate and an exponent");
      }
      return PowerCurve{values[0], values[1], values[2]};
    case SLOWSTEAM_CURVE_TABLE: {
      if (values.size() % 2 != 0) {
        throw InputError(path + ".count", "must be even: a speed and a rate for each point");
      }
      TableCurve table;
      for (std::size_t i = 0; i < values.size(); i += 2) {
        table.points.push_back({values[i], values[i + 1]});
      }
      return table;
    }
    case SLOWSTEAM_CURVE_POLYNOMIAL_PER_DAY:
      return PolynomialCurve{{values.begin(), values.end()}, PolynomialCurve::Per::day};
    case SLOWSTEAM_CURVE_POLYNOMIAL_PER_MILE:
      return PolynomialCurve{{values.begin(), values.end()}, PolynomialCurve::Per::mile};
    default:
      throw InputError(path + ".kind", std::to_string(curve.kind) + " is no kind of curve");
  }
}

}  // namespace

std::optional<double> to_optional(double value) {
  if (value == SLOWSTEAM_UNSET) return std::nullopt;
  return value;
}

rapnc::Method to_method(int method) {
  if (method == SLOWSTEAM_METHOD_AUTO) return rapnc::Method::automatic;
  if (method == SLOWSTEAM_METHOD_MDA) return rapnc::Method::mda;
  throw InputError("method", "must be SLOWSTEAM_METHOD_AUTO or SLOWSTEAM_METHOD_MDA");
}

Vessel to_vessel(const slowsteam_vessel* vessel) {
  const slowsteam_vessel& in = sized(vessel, "vessel");
  return {.speed = {in.min_speed, in.max_speed},
          .consumption = to_consumption(in.consumption, "vessel"),
          .fuel = to_name(in.fuel),
          .auxiliary = {in.auxiliary_sea, in.auxiliary_idle, to_name(in.auxiliary_fuel)},
          .daily_cost = in.daily_cost,
          .capacity = to_optional(in.capacity),
          .ballast_factor = in.ballast_factor};
}

Fuels to_fuels(const slowsteam_fuel* fuels, std::size_t count) {
  Fuels result;
  for (const slowsteam_fuel& fuel : array(fuels, count, "fuels")) {
    const std::string name = &required(sized(&fuel, "fuel").name, "fuel.name");
    if (!result.emplace(name, Fuel{fuel.price, to_optional(fuel.co2)}).second) {
      throw InputError("fuels." + name, "is given twice");
    }
  }
  return result;
}

Segment to_segment(const slowsteam_segment* segment) {
  const slowsteam_segment& in = sized(segment, "segment");
  Segment result{.distance = in.distance,
                 .factor = in.factor,
                 .current = in.current,
                 .fuel = to_name(in.fuel),
                 .min_speed = to_optional(in.min_speed),
                 .max_speed = to_optional(in.max_speed)};
  // Values without a kind are a slip, and must not fall back on the vessel's curve.
  if (in.consumption.kind != 0 || in.consumption.count != 0) {
    result.consumption = to_consumption(in.consumption, "segment");
  }
  return result;
}

Call to_call(const slowsteam_call* call) {
  const slowsteam_call& in = sized(call, "call");
  Call result{.port = to_name(in.port),
              .window = {in.earliest, in.latest},
              .stay = in.stay,
              .cost = in.cost,
              .cargo = to_optional(in.cargo),
              .toll = in.toll,
              .carbon_share = in.carbon_share};
  for (const slowsteam_segment& segment : array(in.segments, in.segment_count, "call.segments")) {
    result.leg.push_back(to_segment(&segment));
  }
  return result;
}

std::vector<Call> to_calls(const slowsteam_call* calls, std::size_t count) {
  std::vector<Call> result;
  for (const slowsteam_call& call : array(calls, count, "calls")) result.push_back(to_call(&call));
  return result;
}

}  // namespace slowsteam::c_api
