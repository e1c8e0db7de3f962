#include <algorithm>

#include "slowsteam/voyage/planner.hpp"
#include "voyage/plan/schedule.hpp"
#include "voyage/solve/blocks.hpp"

namespace slowsteam {

double service_speed(const Vessel& vessel) {
  const auto* power = std::get_if<PowerCurve>(&vessel.consumption);
  const auto [low, high] = vessel.speed;
  const double speed =
      vessel.service_speed.value_or(power != nullptr ? power->speed : (low + high) / 2);
  return std::min(std::max(speed, low), high);
}

Plan plan_at_service_speed(const Voyage& voyage) {
  detail::Rates rates;
  std::vector<detail::ExactStage> storage;
  const detail::ExactStages stages = detail::make_stages(voyage, rates, storage);
  const double service = service_speed(voyage.vessel);

  // With free waiting, and one price for every hour gained, the steadiest plan is the baseline.
  detail::Faults none;
  for (std::size_t k = 1; k < voyage.calls.size(); ++k) {
    detail::ExactLeg& leg = stages[k].leg;
    leg.clear();
    rates.for_each_stretch(
        voyage.calls[k].leg, {}, none, [&](std::size_t, detail::Stretch stretch) {
          stretch.speed.min = std::clamp(service, stretch.speed.min, stretch.speed.max);
          leg.add_straight(stretch, 1);
        });
    stages[k].outline = leg.outline();
    stages[k].wait_price = 0;
  }
  detail::Scheduler scheduler;
  if (!detail::BlockSolver<detail::ExactLeg>().repair_all(stages))
    return scheduler.conflict(stages);
  return std::move(scheduler.schedule(voyage, rates, stages));
}

}  // namespace slowsteam
