#include "slowsteam/voyage/planner.hpp"

#include "c_api/inputs.hpp"
#include "c_api/plan.hpp"

namespace api = slowsteam::c_api;

struct slowsteam_planner {
  slowsteam::Planner solver;
  slowsteam_plan latest{};
};

slowsteam_status slowsteam_planner_create(int method, slowsteam_planner** planner) {
  return api::create(planner, "planner",
                     [&] { return slowsteam_planner{slowsteam::Planner(api::to_method(method))}; });
}

void slowsteam_planner_destroy(slowsteam_planner* planner) { delete planner; }

slowsteam_status slowsteam_planner_plan(slowsteam_planner* planner, const slowsteam_voyage* voyage,
                                        const slowsteam_plan** plan) {
  return api::give_plan(planner, "planner", plan, [&](auto& solver) -> const slowsteam::Plan& {
    return solver.plan(api::required(voyage, "voyage").voyage);
  });
}

slowsteam_status slowsteam_planner_cost(slowsteam_planner* planner, const slowsteam_voyage* voyage,
                                        double* cost) {
  return api::give_cost(planner, "planner", cost, [&](auto& solver) {
    return solver.cost(api::required(voyage, "voyage").voyage);
  });
}
