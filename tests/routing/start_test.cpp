#include <functional>

#include "fleets.hpp"
#include "support/catch.hpp"

namespace slowsteam::routing {

TEST_CASE("the result is never worse than a start that is still feasible") {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    Fleet fleet = test::random_fleet(seed, 6, 24);
    for (Cargo& cargo : fleet.cargoes) cargo.spot_cost = cargo.spot_cost.value_or(250000);
    const Schedule earlier = route_fleet(fleet, test::short_search(1000)).schedule();
    fleet.fuels["VLSFO"].price = 700;
    const double today = check_schedule(fleet, earlier).cost;
    for (SearchOptions options :
         {test::short_search(0), test::short_search(20), SearchOptions{.time_limit = 0}}) {
      options.start = earlier;
      const FleetPlan plan = route_fleet(fleet, options);
      CHECK(plan.start->repairs.empty());
      CHECK_THAT(plan.start->cost.value_or(0), WithinRel(today, 1e-8));
      CHECK(plan.cost.total <= today * (1 + 1e-12));
    }
  }
}

TEST_CASE("a start is repaired where it no longer fits, and the repair is named") {
  using Change = std::function<void(Fleet&, Schedule&)>;
  const std::vector<std::pair<std::string, Change>> cases{
      {"vessel 'Small', which is not in the fleet",
       [](Fleet& fleet, Schedule&) { fleet.vessels[0].vessel.name = "Renamed"; }},
      {"cargo 'Ore', which is not among the cargoes",
       [](Fleet& fleet, Schedule&) { fleet.cargoes.pop_back(); }},
      {"took cargo 'Ore' off its route: vessel 'Small' has 12,000 t on board",
       [](Fleet& fleet, Schedule&) { fleet.cargoes[1].tonnes = 12000; }},
      {"15 h too late to load cargo 'Ore'",
       [](Fleet& fleet, Schedule&) { fleet.cargoes[1].load.window.latest = 105; }},
      {"may not carry cargo 'Grain'",
       [](Fleet& fleet, Schedule&) { fleet.cargoes[0].vessels.emplace(1, "Large"); }},
      {"never discharges cargo 'Ore'",
       [](Fleet&, Schedule& start) { start.routes[0].calls.pop_back(); }},
      {"another vessel carries it too",
       [](Fleet&, Schedule& start) { start.routes.push_back(test::one_by_one("Large", {"Ore"})); }},
      {"a second route of vessel 'Small'",
       [](Fleet&, Schedule& start) { start.routes.push_back(start.routes[0]); }},
      {"cargo 'Ore' must be carried", [](Fleet& fleet, Schedule& start) {
         fleet.cargoes[1].spot_cost.reset();
         start.routes[0].calls.resize(2);
       }}};
  for (const auto& [repair, change] : cases) {
    CAPTURE(repair);
    Fleet fleet = test::line_fleet();
    SearchOptions options = test::short_search(50);
    options.start = Schedule{{test::one_by_one("Small", {"Grain", "Ore"})}};
    change(fleet, *options.start);
    const FleetPlan plan = route_fleet(fleet, options);
    REQUIRE(plan.start->repairs.size() == 1);
    CHECK_THAT(plan.start->repairs[0], ContainsSubstring(repair));
    CHECK(!plan.start->cost);
    CHECK(plan.unserved.empty());
    CHECK(test::complaints(check_schedule(fleet, plan.schedule())).empty());
  }
}

TEST_CASE("the report says which cargoes moved and which routes were reordered") {
  Fleet fleet = test::line_fleet();
  SearchOptions options = test::short_search(50);
  options.start = Schedule{{test::one_by_one("Large", {"Ore"})}};
  const StartReport moved = *route_fleet(fleet, options).start;
  REQUIRE(moved.reassignments.size() == 2);
  CHECK(moved.reassignments[0].from.empty());
  CHECK(moved.reassignments[1].cargo == "Ore");
  CHECK(moved.reassignments[1].from == "Large");
  CHECK(moved.reassignments[1].to == "Small");

  fleet.cargoes[0].load.window = fleet.cargoes[0].discharge.window = {};
  options.start = Schedule{{test::one_by_one("Small", {"Ore", "Grain"})}};
  const StartReport reordered = *route_fleet(fleet, options).start;
  CHECK(reordered.reassignments.empty());
  CHECK(reordered.reordered == std::vector<std::string>{"Small"});
}

}  // namespace slowsteam::routing
