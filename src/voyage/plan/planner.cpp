#include "slowsteam/voyage/planner.hpp"

#include "voyage/plan/schedule.hpp"
#include "voyage/solve/blocks.hpp"
#include "voyage/solve/mda_solvers.hpp"

namespace slowsteam {

struct Planner::State {
  Method method = Method::automatic;
  detail::Rates rates;
  std::vector<detail::ExactStage> storage;
  detail::ExactStages stages;
  detail::BlockSolver<detail::ExactLeg> blocks;
  detail::ColdMda mda;
  detail::Scheduler scheduler;

  bool solve(const Voyage& voyage) {
    stages = detail::make_stages(voyage, rates, storage);
    return method == Method::mda ? mda.solve(stages) : blocks.repair_all(stages);
  }
};

Planner::Planner(Method method) : state_(std::make_unique<State>()) { state_->method = method; }
Planner::~Planner() = default;
Planner::Planner(Planner&& other) noexcept = default;
Planner& Planner::operator=(Planner&& other) noexcept = default;

const Plan& Planner::plan(const Voyage& voyage) {
  State& state = *state_;
  if (!state.solve(voyage)) return state.scheduler.conflict(state.stages);
  state.scheduler.schedule(voyage, state.rates, state.stages);
  return state.scheduler.with_values(state.stages);
}

std::optional<double> Planner::cost(const Voyage& voyage) {
  if (!state_->solve(voyage)) return std::nullopt;
  double total = 0;
  for (const detail::ExactStage& stage : state_->stages) total += stage.cost + stage.fixed_cost;
  return total;
}

Plan plan_voyage(const Voyage& voyage, Method method) { return Planner(method).plan(voyage); }

}  // namespace slowsteam
