// Shares the reading of a voyage with the solver, and nothing else.
#include <algorithm>
#include <cmath>

#include "slowsteam/voyage/planner.hpp"
#include "voyage/model/rates.hpp"

namespace slowsteam {
namespace {

using detail::kInfinity;

/// The least of cost + price * hours over the speed, by golden-section search.
double least_priced_cost(const detail::Stretch& stretch, detail::Tariff tariff, double price) {
  const auto value = [&](double speed) {
    return stretch.hours_at(speed) *
           (tariff.weight * stretch.curve->rate(speed) + tariff.hourly + price);
  };
  constexpr double kGolden = 0.6180339887498949;
  auto [low, high] = stretch.speed;
  double inner = low + kGolden * (high - low);
  double best = value(inner);
  for (int round = 0; round < 72; ++round) {
    const bool upwards = high - inner > inner - low;
    const double probe = inner + (1 - kGolden) * ((upwards ? high : low) - inner);
    if (const double at_probe = value(probe); at_probe < best) {
      (upwards ? low : high) = inner;
      inner = probe;
      best = at_probe;
    } else {
      (upwards ? high : low) = probe;
    }
  }
  return std::min({best, value(stretch.speed.min), value(stretch.speed.max)});
}

void require_same_shape(const Voyage& voyage, const Plan& plan) {
  if (Findings findings = validate(voyage); !findings.errors.empty()) {
    throw InputError(std::move(findings.errors));
  }
  const auto same_leg = [](const Call& call, const CallPlan& planned) {
    return call.leg.size() == planned.segments.size();
  };
  if (!std::ranges::equal(voyage.calls, plan.calls, same_leg)) {
    throw InputError("calls", "the plan does not have the voyage's calls and segments");
  }
}

/// Any prices give a bound if none makes waiting pay and none jumps at an open side of a window.
/// These are the plan's, by leg, mended to that end.
std::vector<double> dual_prices(const Voyage& voyage, const Plan& plan, double idle_cost) {
  const std::size_t calls = voyage.calls.size();
  std::vector<double> prices(calls + 1);
  const auto jumps_in_the_open = [&](std::size_t k) {
    const Window window = detail::effective_window(voyage.calls[k].window, k);
    return std::isinf(prices[k] > prices[k + 1] ? window.latest : window.earliest);
  };
  for (std::size_t k = calls - 1; k > 0; --k) {
    prices[k] = std::max(plan.calls[k].hour_value, -idle_cost);
    if (jumps_in_the_open(k)) prices[k] = prices[k + 1];
  }
  for (std::size_t k = 0; k + 1 < calls && jumps_in_the_open(k); ++k) prices[k + 1] = 0;
  return prices;
}

}  // namespace

PlanCheck check_plan(const Voyage& voyage, const Plan& plan) {
  require_same_shape(voyage, plan);
  detail::Faults none;
  detail::Rates rates;
  rates.read(voyage.vessel, voyage.fuels, voyage.carbon_price, none);
  const std::size_t calls = voyage.calls.size();

  const std::vector<double> prices = dual_prices(voyage, plan, rates.idle_cost());

  PlanCheck check;
  const auto note_breach = [&](double amount) {
    if (std::isnan(amount)) amount = kInfinity;
    check.violation = std::max(check.violation, amount);
  };
  const double origin = plan.calls[0].start;
  double time = origin;
  for (std::size_t k = 0; k < calls; ++k) {
    const Call& call = voyage.calls[k];
    rates.for_each_stretch(call.leg, {}, none, [&](std::size_t i, const detail::Stretch& stretch) {
      const detail::Tariff tariff =
          rates.tariff(stretch, rates.load(call.cargo), call.carbon_share);
      const double speed = plan.calls[k].segments[i].speed;
      note_breach(std::max(stretch.speed.min - speed, speed - stretch.speed.max));
      time += stretch.hours_at(speed);
      check.cost +=
          stretch.hours_at(speed) * (tariff.weight * stretch.curve->rate(speed) + tariff.hourly);
      check.lower_bound += least_priced_cost(stretch, tariff, prices[k]);
    });
    const Window window = detail::effective_window(call.window, k);
    const double wait = std::max(window.earliest - time, 0.0);
    note_breach(k == 0 && wait > 0 ? wait : time - window.latest);
    time += wait + call.stay;
    const double fixed = call.cost + call.toll + call.stay * rates.idle_cost();
    check.cost += fixed + wait * rates.idle_cost();
    check.lower_bound += fixed + prices[k + 1] * call.stay;
    if (const double fall = prices[k] - prices[k + 1]; fall != 0) {
      check.lower_bound -= fall * ((fall > 0 ? window.latest : window.earliest) - origin);
    }
  }
  return check;
}

}  // namespace slowsteam
