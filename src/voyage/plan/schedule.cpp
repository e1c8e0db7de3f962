#include "voyage/plan/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace slowsteam::detail {
namespace {

void burn(CallPlan& call, double tonnes, const FuelRate& fuel, double carbon_price) {
  call.fuel_tonnes += tonnes;
  call.co2_tonnes += tonnes * fuel.co2;
  call.cost.fuel += tonnes * fuel.price;
  call.cost.carbon += tonnes * fuel.co2 * carbon_price;
}

void add_to_totals(Plan& plan, const CallPlan& call) {
  plan.fuel_tonnes += call.fuel_tonnes;
  plan.co2_tonnes += call.co2_tonnes;
  for (const auto part : {&Cost::total, &Cost::fuel, &Cost::carbon, &Cost::time, &Cost::port}) {
    plan.cost.*part += call.cost.*part;
  }
}

}  // namespace

void Scheduler::start_plan(std::size_t calls) {
  std::vector<CallPlan> kept = std::move(plan_.calls);
  for (; kept.size() > calls; kept.pop_back()) spare_calls_.push_back(std::move(kept.back()));
  for (; kept.size() < calls && !spare_calls_.empty(); spare_calls_.pop_back()) {
    kept.push_back(std::move(spare_calls_.back()));
  }
  kept.resize(calls);
  spare_calls_.reserve(calls + spare_calls_.size());
  plan_ = {.calls = std::move(kept)};
}

/// Returns the leg's hours.
double Scheduler::sail(const Voyage& voyage, std::size_t index, Rates& rates,
                       const ExactStage& stage) {
  const Call& call = voyage.calls[index];
  CallPlan& result = plan_.calls[index];
  std::vector<SegmentPlan> segments = std::move(result.segments);
  result = {.segments = std::move(segments)};
  result.segments.resize(call.leg.size());
  speeds_.resize(call.leg.size());
  slopes_.resize(call.leg.size());
  double under_way = stage.hours - stage.stay;
  if (stage.price == stage.wait_price) {
    Response response;
    stage.leg.respond(stage.price, response);
    under_way = std::min(under_way, response.hours + response.play);
  }
  stage.leg.speeds(stage.price, under_way, speeds_, slopes_);

  const double load = rates.load(call.cargo);
  const double carbon_price = voyage.carbon_price * call.carbon_share;
  double leg_hours = 0;
  Faults none;
  rates.for_each_stretch(call.leg, {}, none, [&](std::size_t i, const Stretch& stretch) {
    const double hours = stretch.hours_at(speeds_[i]);
    const double tonnes = stretch.factor * load * stretch.curve->rate(speeds_[i]) * hours / 24;
    result.segments[i] = {stretch.distance, speeds_[i], hours, tonnes};
    burn(result, tonnes, *stretch.fuel, carbon_price);
    burn(result, voyage.vessel.auxiliary.sea * hours / 24, *stretch.auxiliary_fuel, carbon_price);
    leg_hours += hours;
  });
  return leg_hours;
}

/// The start that finishes first, put off only where that saves paid waiting.
double Scheduler::first_start(ExactStages stages, bool idling_costs) const {
  const Window first = stages[0].window;
  double elapsed = 0;
  double without_waiting = first.earliest;
  double latest = first.latest;
  for (std::size_t k = 1; k + 1 < stages.size(); ++k) {
    elapsed += stages[k].stay + leg_hours_[k];
    without_waiting = std::max(without_waiting, stages[k].window.earliest - elapsed);
    latest = std::min(latest, stages[k].window.latest - elapsed);
  }
  if (first.earliest == -kInfinity && without_waiting == -kInfinity) return latest;
  if (first.earliest > -kInfinity && !idling_costs) return first.earliest;
  const double start = std::min(without_waiting, latest);
  return start < first.earliest + kTimeSlack ? first.earliest : start;
}

Plan& Scheduler::schedule(const Voyage& voyage, Rates& rates, ExactStages stages) {
  const std::size_t calls = voyage.calls.size();
  start_plan(calls);
  leg_hours_.resize(calls);
  for (std::size_t k = 0; k < calls; ++k) leg_hours_[k] = sail(voyage, k, rates, stages[k]);

  double time = first_start(stages, rates.idle_cost() > 0);
  for (std::size_t k = 0; k < calls; ++k) {
    const Call& call = voyage.calls[k];
    const Window window = stages[k].window;
    CallPlan& result = plan_.calls[k];
    result.arrival = time + leg_hours_[k];
    for (const double side : {window.earliest, window.latest}) {
      // Rounding should show neither as lateness nor as a wait.
      if (std::abs(result.arrival - side) <= 2 * kTimeSlack) result.arrival = side;
    }
    result.start = std::max(result.arrival, window.earliest);
    result.wait = result.start - result.arrival;
    time = result.departure = result.start + call.stay;

    const double idle = result.wait + call.stay;
    burn(result, voyage.vessel.auxiliary.idle * idle / 24, rates.idle_fuel(), voyage.carbon_price);
    Cost& cost = result.cost;
    cost.time = voyage.vessel.daily_cost * (leg_hours_[k] + idle) / 24;
    cost.port = call.cost + call.toll;
    cost.total = cost.fuel + cost.carbon + cost.time + cost.port;
    add_to_totals(plan_, result);
  }
  return plan_;
}

const Plan& Scheduler::with_values(ExactStages stages) {
  // The solver's own multipliers prove its blocks, and must outlast this choice.
  slopes_.resize(stages.size());
  for (std::size_t k = 0; k < stages.size(); ++k) slopes_[k] = stages[k].multiplier;
  multipliers_.choose(stages, 0, stages.size(), 0);
  multipliers_.for_each_window_value(stages, [&](std::size_t k, double saving) {
    CallPlan& call = plan_.calls[k];
    call.hour_value = without_end_price(stages[k].multiplier) + 0.0;
    call.window_value = std::abs(saving);
    if (saving != 0) call.binding = saving > 0 ? Binding::latest : Binding::earliest;
  });
  for (std::size_t k = 0; k < stages.size(); ++k) stages[k].multiplier = slopes_[k];
  return plan_;
}

const Plan& Scheduler::conflict(ExactStages stages) {
  start_plan(0);
  Conflict worst{.short_hours = -kInfinity};
  std::size_t from = 0;
  double time = -kInfinity;
  for (std::size_t k = 0; k + 1 < stages.size() && worst.short_hours <= kTimeSlack; ++k) {
    const Window window = stages[k].window;
    time += stages[k].least_hours();
    if (time - window.latest > worst.short_hours) worst = {from, k, time - window.latest};
    if (time < window.earliest) {
      time = window.earliest;
      from = k;
    }
  }
  plan_.conflict = worst;
  return plan_;
}

}  // namespace slowsteam::detail
