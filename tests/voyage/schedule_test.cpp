#include <cmath>

#include "slowsteam/voyage/planner.hpp"
#include "support/catch.hpp"
#include "voyage/random_voyages.hpp"

namespace slowsteam::test {

TEST_CASE("one leg is sailed to the close of its window") {
  Voyage voyage = plain_voyage();
  voyage.calls[1].window = {0, 100};
  const Plan plan = plan_voyage(voyage);
  const double tonnes = 40 * 0.512 * 100 / 24;
  CHECK_THAT(plan.calls[1].segments[0].speed, WithinRel(12, 1e-12));
  CHECK_THAT(plan.fuel_tonnes, WithinRel(tonnes, 1e-12));
  CHECK_THAT(plan.co2_tonnes, WithinRel(3.114 * tonnes, 1e-12));
  CHECK(plan.calls[1].binding == Binding::latest);
  CHECK(plan.calls[0].binding == Binding::earliest);
  CHECK_THAT(plan.calls[1].window_value, WithinRel(2 * 500 * tonnes / 100, 1e-9));
}

TEST_CASE("of equally cheap plans, the steadiest is taken") {
  Voyage voyage = plain_voyage();
  voyage.vessel.speed = {10, 16};
  voyage.vessel.consumption = TableCurve{{{10, 12}, {12, 20}, {14, 32}, {16, 48}}};
  voyage.calls[1].leg = {{300}, {400}};
  voyage.calls.push_back({.window = {100, 100}, .leg = {{600}}});
  for (const Method method : {Method::automatic, Method::mda}) {
    for (const CallPlan& call : plan_voyage(voyage, method).calls) {
      for (const SegmentPlan& segment : call.segments)
        CHECK_THAT(segment.speed, WithinRel(13, 1e-11));
    }
  }
}

TEST_CASE("where speed is free, the plan finishes first and does not rush to wait") {
  Voyage voyage = plain_voyage();
  voyage.fuels["HFO"].price = 0;
  voyage.calls[1].window = {100, 200};
  voyage.calls.push_back({.leg = {{200}}});
  const Plan plan = plan_voyage(voyage);
  CHECK_THAT(plan.calls[1].segments[0].speed, WithinRel(12, 1e-11));
  CHECK_THAT(plan.calls[2].start, WithinRel(110, 1e-11));
}

TEST_CASE("the start is put off only where waiting costs money") {
  Voyage voyage = plain_voyage();
  voyage.calls[0].window = {0, 150};
  voyage.calls[1].window = {200, 220};
  CHECK(plan_voyage(voyage).calls[0].start == 0);
  voyage.vessel.daily_cost = 1;
  const Plan plan = plan_voyage(voyage);
  CHECK_THAT(plan.calls[0].start, WithinAbs(80, 1e-9));
  CHECK(plan.calls[1].wait == 0);
}

TEST_CASE("a conflict names the calls and the hours") {
  Voyage voyage = plain_voyage();
  voyage.calls[1].window = {90, 120};
  voyage.calls[1].stay = 5;
  voyage.calls.push_back({.leg = {{200}}});
  voyage.calls.push_back({.window = {0, 110}, .leg = {{200}}});
  for (const Method method : {Method::automatic, Method::mda}) {
    const Plan plan = plan_voyage(voyage, method);
    REQUIRE(plan.conflict);
    CHECK(plan.conflict->from == 1);
    CHECK(plan.conflict->to == 3);
    CHECK_THAT(plan.conflict->short_hours, WithinAbs(5, 1e-12));
    CHECK_FALSE(Planner(method).cost(voyage));
  }
}

TEST_CASE("the baseline holds the service speed unless a window demands more") {
  Voyage voyage = plain_voyage();
  voyage.calls[1].window = {100, 120};
  voyage.calls.push_back(
      {.leg = {{.distance = 300, .factor = 2}, {.distance = 80, .max_speed = 8}}});
  voyage.calls.push_back({.window = {0, 160}, .leg = {{600}}});
  const Plan plan = plan_at_service_speed(voyage);
  CHECK(plan.calls[1].segments[0].speed == 15);
  CHECK_THAT(plan.calls[1].wait, WithinAbs(20, 1e-9));
  CHECK_THAT(plan.calls[2].segments[0].speed, WithinRel(18, 1e-11));
  CHECK(plan.calls[2].segments[1].speed == 8);
  CHECK_THAT(plan.calls[3].segments[0].speed, WithinRel(18, 1e-11));
}

TEST_CASE("the baseline is feasible, and never beats the optimum") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Voyage voyage = random_voyage(random, 8);
    const Plan baseline = plan_at_service_speed(voyage);
    REQUIRE(check_plan(voyage, baseline).violation < 1e-7);
    REQUIRE(baseline.cost.total >= plan_voyage(voyage).cost.total * (1 - 1e-9) - 1e-6);
  }
}

TEST_CASE("a vessel that is on its plan keeps its speeds when re-planned under way") {
  Voyage voyage = plain_voyage();
  voyage.calls[1].leg = {{300, 1.3}, {400, 1, 1}, {500}};
  voyage.calls[1].window = {0, 90};
  const std::vector<SegmentPlan> planned = plan_voyage(voyage).calls[1].segments;
  const Progress progress{1, planned[0].hours + planned[1].hours / 4, 400};
  const std::vector<SegmentPlan> rest =
      plan_voyage(remaining_voyage(voyage, progress)).calls[1].segments;
  REQUIRE(rest.size() == 2);
  CHECK(rest[0].distance == 300);
  CHECK_THAT(rest[0].speed, WithinRel(planned[1].speed, 1e-10));
  CHECK_THAT(rest[1].speed, WithinRel(planned[2].speed, 1e-10));
  CHECK_THROWS_WITH(remaining_voyage(voyage, {1, 0, 1201}), ContainsSubstring("under_way.miles"));
  CHECK_THROWS_WITH(remaining_voyage(voyage, {2, 0, 0}), ContainsSubstring("under_way.to"));
}

}  // namespace slowsteam::test
