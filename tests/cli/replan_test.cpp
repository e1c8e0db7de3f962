#include "cli/desk.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

constexpr const char* kChanges = R"(
- {name: Berth moves up, set: {calls.B.window: [0, 80]}}
- {name: Too early, set: {calls.B.window: [0, 70]}}
- {name: Mended, set: {calls.B.window: [0, 100], fuels.VLSFO.price: 1000}}
)";

}  // namespace

TEST_CASE("replan reports each step in its place") {
  const Desk desk;
  desk.write("changes.yaml", kChanges);
  const bool summary = GENERATE(false, true);
  const Json result = desk.json(std::string("slowsteam replan voyage.yaml changes.yaml") +
                                (summary ? " --summary" : ""));
  CHECK(result["plans"].size() == 4);
  CHECK(result["plans"][2]["name"] == "Too early");
  CHECK(result["plans"][2]["status"] == "infeasible");
  CHECK(result["plans"][3].contains("calls") != summary);
  check_numbers(result, {{"/plans/0/cost/total", 50000 + kSlowLegCost},
                         {"/plans/1/cost/fuel", 78125 + kSlowLegCost},
                         {"/plans/2/conflict/short_hours", 10},
                         {"/plans/3/cost/total", 2 * (50000 + kSlowLegCost)}});
}

TEST_CASE("replan says what moved, and ends as its last step does") {
  const Desk desk;
  desk.write("changes.yaml", kChanges);
  desk.expect({
      {"slowsteam replan voyage.yaml changes.yaml",
       0,
       {"== Berth moves up == Cost 107,060 (+28,125)", "B 15.00 12.00 80.0 -20.0",
        "the wait was 10.0", "== Too early == Infeasible: B",
        "Against the last feasible plan, Berth moves up"}},
      {"head -3 changes.yaml | slowsteam replan voyage.yaml - --summary",
       3,
       {"Berth moves up 107,060 +28,125", "Too early - infeasible by 10.0 hours"}},
      {"slowsteam replan voyage.yaml changes.yaml --summary --format csv",
       0,
       {"plan,status,cost", "Too early,infeasible,"}},
      {"slowsteam replan voyage.yaml changes.yaml --format csv", 0, {"Mended,2,C,1000,10,"}},
      {"echo '- {set: {under_way: {to: B, time: 50, miles: 500}}}' | slowsteam replan voyage.yaml "
       "-",
       0,
       {"What is left of the voyage costs", "B 14.00 12.00 100.0"}},
      {"echo '- {set: {calls.0.depart: 2027-02-28T14:00Z}}' | slowsteam replan dated.yaml -",
       0,
       {"2027-02-28 14:00 -10.0", "1 other call is as it was"}},
      {"(cat changes.yaml; echo '- {set: {calls.D.stay: 1}}') | slowsteam replan voyage.yaml -",
       2,
       {},
       {":5: ", "calls.D"}},
      {"slowsteam replan - -", 2, {}, {"only one input"}},
  });
}

TEST_CASE("sweep tabulates one parameter") {
  const Desk desk;
  const Json sweep = desk.json("slowsteam sweep voyage.yaml calls.B.window.1 60:100:20");
  CHECK(sweep["points"].size() == 3);
  check_numbers(sweep, {{"/points/0/conflict/short_hours", 20},
                        {"/points/1/value", 80},
                        {"/points/1/cost/total", 78125 + kSlowLegCost},
                        {"/points/2/mean_speed", 11}});
  desk.expect({
      {"slowsteam sweep voyage.yaml fuels.VLSFO.price 500:1000:500",
       0,
       {"500 78,935 0 157.9", "1000 157,870 +78,935"}},
      {"slowsteam sweep voyage.yaml calls.1.leg.0.current -1:1:1 --format csv",
       0,
       {"value,status,cost", " -1,optimal,"}},
      {"slowsteam sweep voyage.yaml calls.B.window.1 10:20:10", 3, {"infeasible by 70.0 hours"}},
      {"slowsteam sweep voyage.yaml vessel.colour 1:2:1", 2, {}, {"colour"}},
      {"slowsteam sweep voyage.yaml carbon_price 1:2:0", 2, {}, {"error"}},
  });
}

}  // namespace slowsteam::test
