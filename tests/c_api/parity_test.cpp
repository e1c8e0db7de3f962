// Every field means the same in C as in C++.
#include <array>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "c_api/boundary.hpp"
#include "slowsteam/slowsteam.h"
#include "slowsteam/voyage/replanner.hpp"
#include "support/allocations.hpp"
#include "support/catch.hpp"

namespace slowsteam {
namespace {

template <class Handle>
using Owned = std::unique_ptr<Handle, void (*)(Handle*)>;

void ok(slowsteam_status status) {
  if (status != SLOWSTEAM_OK) throw std::runtime_error(slowsteam_message());
}

constexpr std::array<double, 3> kPower{14, 30, 3.2};
constexpr std::array<double, 8> kTable{8, 7, 12, 20, 13, 40, 16, 45};
constexpr std::array<double, 3> kPerMile{0.8848, -0.1015, 0.0036};
constexpr std::array<double, 4> kPerDay{2, 0, 0, 0.01};

/// One voyage that uses every field, written once in each language.
struct Twins {
  Voyage voyage{
      .vessel = {.speed = {10, 16},
                 .consumption = PowerCurve{14, 30, 3.2},
                 .fuel = "VLSFO",
                 .auxiliary = {2.5, 3, "MGO"},
                 .daily_cost = 4000,
                 .capacity = 50000,
                 .ballast_factor = 0.8},
      .fuels = {{"VLSFO", {600}}, {"MGO", {850, 3.3}}},
      .carbon_price = 80,
      .calls = {{.window = {5, 5}},
                {.window = {160, 170},
                 .stay = 14,
                 .cost = 21000,
                 .cargo = 42000,
                 .leg = {{.distance = 420, .factor = 1.2, .current = -0.4, .min_speed = 12.5},
                         {.distance = 900,
                          .fuel = "MGO",
                          .consumption = TableCurve{{{8, 7}, {12, 20}, {13, 40}, {16, 45}}}}},
                 .toll = 900,
                 .carbon_share = 0.5},
                {.window = {0, 270},
                 .leg = {{.distance = 600,
                          .consumption = PolynomialCurve{{kPerMile.begin(), kPerMile.end()},
                                                         PolynomialCurve::Per::mile}},
                         {.distance = 700,
                          .consumption = PolynomialCurve{{kPerDay.begin(), kPerDay.end()}},
                          .max_speed = 13}}}}};

  slowsteam_vessel vessel{sizeof vessel, 10,    16, {SLOWSTEAM_CURVE_POWER, kPower.data(), 3},
                          "VLSFO",       2.5,   3,  "MGO",
                          4000,          50000, 0.8};
  std::array<slowsteam_fuel, 2> fuels{slowsteam_default_fuel("VLSFO", 600),
                                      slowsteam_default_fuel("MGO", 850)};
  std::array<slowsteam_segment, 4> segments{
      slowsteam_default_segment(420), slowsteam_default_segment(900),
      slowsteam_default_segment(600), slowsteam_default_segment(700)};
  std::array<slowsteam_call, 3> calls{
      {{sizeof(slowsteam_call), "", 5, 5, 0, 0, SLOWSTEAM_UNSET, nullptr, 0, 0, 1},
       {sizeof(slowsteam_call), "", 160, 170, 14, 21000, 42000, segments.data(), 2, 900, 0.5},
       {sizeof(slowsteam_call), "", 0, 270, 0, 0, SLOWSTEAM_UNSET, &segments[2], 2, 0, 1}}};
  Owned<slowsteam_voyage> handle{nullptr, slowsteam_voyage_destroy};

  Twins() {
    fuels[1].co2 = 3.3;
    segments[0].factor = 1.2;
    segments[0].current = -0.4;
    segments[0].min_speed = 12.5;
    segments[1].fuel = "MGO";
    segments[1].consumption = {SLOWSTEAM_CURVE_TABLE, kTable.data(), kTable.size()};
    segments[2].consumption = {SLOWSTEAM_CURVE_POLYNOMIAL_PER_MILE, kPerMile.data(),
                               kPerMile.size()};
    segments[3].consumption = {SLOWSTEAM_CURVE_POLYNOMIAL_PER_DAY, kPerDay.data(), kPerDay.size()};
    segments[3].max_speed = 13;
    slowsteam_voyage* made = nullptr;
    ok(slowsteam_voyage_create(&vessel, fuels.data(), fuels.size(), 80, &made));
    handle.reset(made);
    ok(slowsteam_voyage_replace_calls(made, 0, 0, calls.data(), calls.size()));
  }
};

template <class Output>
Output output() {
  Output value{};
  value.size = sizeof value;
  return value;
}

std::vector<double> figures(const Plan& plan) {
  std::vector<double> all;
  const auto add_totals = [&](const auto& part) {
    all.insert(all.end(), {part.cost.total, part.cost.fuel, part.cost.carbon, part.cost.time,
                           part.cost.port, part.fuel_tonnes, part.co2_tonnes});
  };
  add_totals(plan);
  for (const CallPlan& call : plan.calls) {
    add_totals(call);
    all.insert(all.end(), {call.arrival, call.wait, call.start, call.departure,
                           static_cast<double>(call.binding), call.window_value, call.hour_value});
    for (const SegmentPlan& part : call.segments) {
      all.insert(all.end(), {part.distance, part.speed, part.hours, part.fuel_tonnes});
    }
  }
  return all;
}

std::vector<double> figures(const slowsteam_plan* plan) {
  std::vector<double> all;
  auto sums = output<slowsteam_totals>();
  const auto add_totals = [&] {
    all.insert(all.end(), {sums.cost, sums.fuel_cost, sums.carbon_cost, sums.time_cost,
                           sums.port_cost, sums.fuel_tonnes, sums.co2_tonnes});
  };
  ok(slowsteam_plan_totals(plan, &sums));
  add_totals();
  std::size_t count = 0;
  ok(slowsteam_plan_call_count(plan, &count));
  for (std::size_t i = 0; i < count; ++i) {
    ok(slowsteam_plan_call_totals(plan, i, &sums));
    add_totals();
    auto at = output<slowsteam_call_plan>();
    ok(slowsteam_plan_call(plan, i, &at));
    all.insert(all.end(), {at.arrival, at.wait, at.start, at.departure,
                           static_cast<double>(at.binding), at.window_value, at.hour_value});
    for (std::size_t k = 0; k < at.segment_count; ++k) {
      auto piece = output<slowsteam_segment_plan>();
      ok(slowsteam_plan_segment(plan, i, k, &piece));
      all.insert(all.end(), {piece.distance, piece.speed, piece.hours, piece.fuel_tonnes});
    }
  }
  return all;
}

TEST_CASE("a plan through C is the plan through C++, and a warm one allocates nothing") {
  const Twins twins;
  slowsteam_planner* planner = nullptr;
  ok(slowsteam_planner_create(SLOWSTEAM_METHOD_AUTO, &planner));
  const Owned<slowsteam_planner> owner(planner, slowsteam_planner_destroy);
  const slowsteam_plan* plan = nullptr;
  ok(slowsteam_planner_plan(planner, twins.handle.get(), &plan));
  CHECK(figures(plan) == figures(plan_voyage(twins.voyage)));

  const std::size_t before = test::allocation_count();
  ok(slowsteam_planner_plan(planner, twins.handle.get(), &plan));
  const std::size_t after = test::allocation_count();
  CHECK(after == before);

  ok(slowsteam_voyage_validate(twins.handle.get()));
  CHECK_THAT(slowsteam_message(), ContainsSubstring("calls.1.leg.1.consumption"));
}

TEST_CASE("each change through C is the change through C++") {
  Twins twins;
  Replanner expected(twins.voyage, Method::mda);
  slowsteam_replanner* replanner = nullptr;
  ok(slowsteam_replanner_create(twins.handle.get(), SLOWSTEAM_METHOD_MDA, &replanner));
  const Owned<slowsteam_replanner> owner(replanner, slowsteam_replanner_destroy);
  const auto same_after = [&](slowsteam_status change) {
    ok(change);
    const slowsteam_plan* plan = nullptr;
    ok(slowsteam_replanner_plan(replanner, &plan));
    CHECK(figures(plan) == figures(expected.plan()));
    auto reuse = output<slowsteam_reuse>();
    ok(slowsteam_replanner_reuse(replanner, &reuse));
    const Reuse& kept = expected.reuse();
    CHECK(std::vector{reuse.calls_solved, reuse.calls_kept, reuse.nodes_solved, reuse.nodes_kept} ==
          std::vector{kept.calls_solved, kept.calls_kept, kept.nodes_solved, kept.nodes_kept});
  };

  expected.set_window(1, {100, 120});
  same_after(slowsteam_replanner_set_window(replanner, 1, 100, 120));
  expected.set_stay(1, 20);
  same_after(slowsteam_replanner_set_stay(replanner, 1, 20));
  expected.set_cargo(1, std::nullopt);
  same_after(slowsteam_replanner_set_cargo(replanner, 1, SLOWSTEAM_UNSET));
  expected.set_segment(2, 1, twins.voyage.calls[1].leg[0]);
  same_after(slowsteam_replanner_set_segment(replanner, 2, 1, twins.segments.data()));
  expected.replace_calls(1, 2, {&twins.voyage.calls[2], 1});
  same_after(slowsteam_replanner_replace_calls(replanner, 1, 2, &twins.calls[2], 1));
  Vessel dearer = twins.voyage.vessel;
  dearer.daily_cost = twins.vessel.daily_cost = 30000;
  expected.set_vessel(dearer);
  same_after(slowsteam_replanner_set_vessel(replanner, &twins.vessel));
  expected.set_prices(twins.voyage.fuels, 200);
  same_after(slowsteam_replanner_set_prices(replanner, twins.fuels.data(), 2, 200));
  expected.set_voyage(twins.voyage);
  same_after(slowsteam_replanner_set_voyage(replanner, twins.handle.get()));
}

TEST_CASE("every kind of exception becomes a status and a message") {
  CHECK(c_api::guard([] { throw std::bad_alloc(); }) == SLOWSTEAM_OUT_OF_MEMORY);
  CHECK(c_api::guard([] { throw 1; }) == SLOWSTEAM_FAILURE);
  CHECK(c_api::guard([] { throw std::logic_error("a slip"); }) == SLOWSTEAM_FAILURE);
  std::thread([] { slowsteam_voyage_validate(nullptr); }).join();
  CHECK(std::string(slowsteam_message()) == "a slip");
}

}  // namespace
}  // namespace slowsteam
