#include <algorithm>
#include <cmath>
#include <functional>

#include "fleets.hpp"
#include "support/catch.hpp"

namespace slowsteam::routing {

TEST_CASE("the check names each kind of violation") {
  using Kind = Violation::Kind;
  struct Case {
    Kind kind;
    std::string message;
    std::function<void(Fleet&, Schedule&, Itinerary&)> spoil;
  };
  const std::vector<Case> cases{
      {Kind::unknown_name, "no vessel 'Tiny'", [](auto&, auto&, auto& r) { r.vessel = "Tiny"; }},
      {Kind::unknown_name, "'Ore', which is not",
       [](auto& f, auto&, auto&) { f.cargoes.pop_back(); }},
      {Kind::repeated, "two routes", [](auto&, auto& s, auto&) { s.routes.push_back({"Small"}); }},
      {Kind::repeated, "and so does vessel 'Small'",
       [](auto&, auto& s, auto&) { s.routes.push_back(test::one_by_one("Large", {"Ore"})); }},
      {Kind::repeated, "twice", [](auto&, auto&, auto& r) { r.calls[1] = r.calls[0]; }},
      {Kind::order, "not on board",
       [](auto&, auto&, auto& r) { std::swap(r.calls[2], r.calls[3]); }},
      {Kind::order, "never discharges", [](auto&, auto&, auto& r) { r.calls.pop_back(); }},
      {Kind::not_allowed, "may not", [](auto& f, auto&, auto&) { f.cargoes[0].vessels.emplace(); }},
      {Kind::capacity, "17,000 t",
       [](auto&, auto&, auto& r) { std::swap(r.calls[1], r.calls[2]); }},
      {Kind::no_way, "no leg from B to C",
       [](auto& f, auto&, auto&) {
         f.vessels[0].legs = std::make_shared<std::vector<ListedLeg>>(
             std::vector<ListedLeg>{{"A", "B", {{.distance = 1200}}}});
       }},
      {Kind::window, "B 10 h too late to discharge cargo 'Grain'",
       [](auto& f, auto&, auto&) { f.cargoes[0].discharge.window.latest = 100; }},
      {Kind::window, "after the window", [](auto&, auto&, auto& r) { r.starts->back() = 501; }},
      {Kind::speeds, "1 h before it can be", [](auto&, auto&, auto& r) { r.starts->back() -= 1; }},
      {Kind::speeds, "limit by 1 ", [](auto&, auto&, auto& r) { r.speeds->back()[0] = 13; }},
      {Kind::speeds, "do not match", [](auto&, auto&, auto& r) { r.speeds->back().clear(); }},
      {Kind::speeds, "do not match", [](auto&, auto&, auto& r) { r.speeds->back()[0] = 0; }},
      {Kind::port, "calls at A", [](auto&, auto&, auto& r) { r.ports->back() = "A"; }},
      {Kind::not_carried, "'Ore' must be carried",
       [](auto& f, auto&, auto& r) {
         f.cargoes[1].spot_cost.reset();
         r = test::one_by_one("Small", {"Grain"});
       }},
      {Kind::cost, "'Small' costs 65,000", [](auto&, auto&, auto& r) { r.speeds->back()[0] = 12; }},
      {Kind::cost, "costs 54,000, not the stated 5", [](auto&, auto& s, auto&) { s.cost = 5; }}};

  const Schedule sound = route_fleet(test::line_fleet(), test::short_search()).schedule();
  CHECK(check_schedule(test::line_fleet(), sound).valid());
  for (const Case& expected : cases) {
    Fleet fleet = test::line_fleet();
    Schedule schedule = sound;
    expected.spoil(fleet, schedule, schedule.routes[0]);
    const ScheduleCheck check = check_schedule(fleet, schedule);
    CAPTURE(expected.message, test::complaints(check));
    CHECK(std::ranges::any_of(check.violations, [&](const Violation& found) {
      return found.kind == expected.kind &&
             found.message.find(expected.message) != std::string::npos;
    }));
  }
}

TEST_CASE("the check names every late call, not only the first") {
  Fleet fleet = test::line_fleet();
  fleet.cargoes[0].discharge.window.latest = 100;
  fleet.cargoes[1].discharge.window.latest = 200;
  CHECK(check_schedule(fleet, {{test::one_by_one("Small", {"Grain", "Ore"})}}).violations.size() ==
        2);
}

TEST_CASE("a faulty fleet is refused with the path of the fault") {
  const std::vector<std::pair<std::string, std::function<void(Fleet&)>>> cases{
      {"vessels", [](Fleet& f) { f.vessels.clear(); }},
      {"vessels.1.name", [](Fleet& f) { f.vessels[1].vessel.name = "Small"; }},
      {"vessels.1.fuel", [](Fleet& f) { f.vessels[1].vessel.fuel = "coal"; }},
      {"vessels.0.start.port", [](Fleet& f) { f.vessels[0].start.port = "D"; }},
      {"vessels.0.start.time", [](Fleet& f) { f.vessels[0].start.time = HUGE_VAL; }},
      {"fuels.VLSFO.price", [](Fleet& f) { f.fuels["VLSFO"].price = -1; }},
      {"avoid.0", [](Fleet& f) { f.chart.avoid = {"nowhere"}; }},
      {"cargoes.1.name", [](Fleet& f) { f.cargoes[1].name = "Grain"; }},
      {"cargoes.0.tonnes", [](Fleet& f) { f.cargoes[0].tonnes = std::nan(""); }},
      {"cargoes.0.load.window", [](Fleet& f) { f.cargoes[0].load.window.earliest = 25; }},
      {"cargoes.1.discharge.port", [](Fleet& f) { f.cargoes[1].discharge.port = "D"; }},
      {"cargoes.1.discharge.stay", [](Fleet& f) { f.cargoes[1].discharge.stay = -1; }},
      {"cargoes.0.spot_cost", [](Fleet& f) { f.cargoes[0].spot_cost = -1; }},
      {"cargoes.0.vessels.0", [](Fleet& f) { f.cargoes[0].vessels.emplace(1, "Tiny"); }},
      {"cargoes.0.handling.Tiny", [](Fleet& f) { f.cargoes[0].handling["Tiny"]; }},
      {"vessels.0", [](Fleet& f) {
         f.vessels.pop_back();
         f.chart.network = sea::Network(std::vector<sea::Lane>{
             {"A", "B", {{.distance = 1}}}, {"B", "C", {{.distance = 1, .fuel = "coal"}}}});
       }}};
  CHECK(validate(test::line_fleet()).errors.empty());
  for (const auto& [path, spoil] : cases) {
    CAPTURE(path);
    Fleet fleet = test::line_fleet();
    spoil(fleet);
    const Findings findings = validate(fleet);
    REQUIRE(findings.errors.size() == 1);
    CHECK(findings.errors[0].path == path);
    CHECK_THROWS_WITH(route_fleet(fleet), findings.errors[0].message());
    CHECK_THROWS_AS(check_schedule(fleet, {}), InputError);
  }
}

}  // namespace slowsteam::routing
