#include "slowsteam/routing/check.hpp"

#include <map>
#include <set>

#include "model/claims.hpp"
#include "model/inspector.hpp"
#include "model/validate.hpp"
#include "model/words.hpp"

namespace slowsteam::routing {
namespace {

using detail::cargo_named;
using detail::figure;
using detail::vessel_named;
using Kind = Violation::Kind;

/// Returns the vessel of each cargo that is loaded.
std::map<std::string, std::string> check_repeats(const Schedule& schedule,
                                                 std::vector<Violation>& violations) {
  std::set<std::string> vessels;
  std::map<std::string, std::string> carriers;
  for (const auto& route : schedule.routes) {
    const std::string named = vessel_named(route.vessel);
    if (!vessels.insert(route.vessel).second) {
      violations.push_back({Kind::repeated, route.vessel, "", named + " has two routes"});
    }
    for (const CargoCall& call : route.calls) {
      if (call.action != Action::load) continue;
      const std::string& first = carriers.try_emplace(call.cargo, route.vessel).first->second;
      if (first == route.vessel) continue;
      violations.push_back(
          {Kind::repeated, route.vessel, call.cargo,
           named + " loads " + cargo_named(call.cargo) + ", and so does " + vessel_named(first)});
    }
  }
  return carriers;
}

}  // namespace

ScheduleCheck check_schedule(const Fleet& fleet, const Schedule& schedule) {
  detail::require_none(validate(fleet));
  ScheduleCheck check;
  const std::map<std::string, std::string> carriers = check_repeats(schedule, check.violations);

  detail::Waters waters(fleet);
  detail::Inspector inspector(fleet, waters);
  double as_stated = 0;
  bool all_sail = true;
  for (const Itinerary& itinerary : schedule.routes) {
    detail::Inspection found = inspector.inspect(itinerary);
    check.violations.insert(check.violations.end(), found.violations.begin(),
                            found.violations.end());
    all_sail = all_sail && found.violations.empty();
    if (!found.route) continue;
    // The claims of a broken route are wrong as a matter of course.
    if (found.violations.empty())
      as_stated += detail::check_claims(itinerary, *found.route, check.violations);
    check.cost += found.route->plan.cost.total;
    check.routes.push_back(std::move(*found.route));
  }

  for (const Cargo& cargo : fleet.cargoes) {
    if (carriers.contains(cargo.name)) continue;
    check.spot_cost += cargo.spot_cost.value_or(0);
    if (cargo.spot_cost) continue;
    check.violations.push_back({Kind::not_carried, "", cargo.name,
                                cargo_named(cargo.name) + " must be carried, and is not"});
  }
  check.cost += check.spot_cost;
  as_stated += check.spot_cost;
  if (all_sail && schedule.cost && !detail::same_cost(*schedule.cost, as_stated)) {
    check.violations.push_back(
        {Kind::cost, "", "",
         "the plan costs " + figure(as_stated) + ", not the stated " + figure(*schedule.cost)});
  }
  return check;
}

}  // namespace slowsteam::routing
