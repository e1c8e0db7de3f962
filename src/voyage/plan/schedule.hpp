#pragma once

#include <vector>

#include "slowsteam/voyage/plan.hpp"
#include "voyage/solve/exact_stages.hpp"
#include "voyage/solve/multipliers.hpp"

namespace slowsteam::detail {

/// Turns stages into a Plan, which lasts until the next. It reuses its memory.
class Scheduler {
 public:
  /// From solved stages: speeds, times, tonnes and costs.
  Plan& schedule(const Voyage& voyage, Rates& rates, ExactStages stages);
  /// Adds to that plan what hours and windows are worth.
  const Plan& with_values(ExactStages stages);
  /// From stages that are not feasible.
  const Plan& conflict(ExactStages stages);

 private:
  void start_plan(std::size_t calls);
  double sail(const Voyage& voyage, std::size_t index, Rates& rates, const ExactStage& stage);
  [[nodiscard]] double first_start(ExactStages stages, bool idling_costs) const;

  Plan plan_;
  std::vector<CallPlan> spare_calls_;
  std::vector<double> speeds_, slopes_, leg_hours_;
  Multipliers multipliers_;
};

}  // namespace slowsteam::detail
