// Cheapest insertion for a coaster, with every candidate priced at its optimal speeds.
// The ports and cargoes are made up.
#include <array>
#include <cmath>
#include <cstdio>
#include <exception>
#include <slowsteam/voyage/evaluator.hpp>
#include <slowsteam/voyage/planner.hpp>
#include <vector>

namespace {

using namespace slowsteam;

struct Cargo {
  Stop pickup;
  Stop delivery;
};

/// Ports on a plane, in miles, with a current that sets east.
LegTable coaster_legs() {
  const std::vector<std::array<double, 2>> ports{
      {0, 0}, {320, 90}, {610, -40}, {450, 380}, {90, 460}};
  const Vessel coaster{.speed = {8, 14},
                       .consumption = PowerCurve{.speed = 12, .rate = 11},
                       .fuel = "MGO",
                       .daily_cost = 3000,
                       .capacity = 6000,
                       .ballast_factor = 0.8};
  LegTable legs(coaster, {{"MGO", {.price = 800}}}, /*carbon_price=*/80, ports.size());
  for (std::size_t from = 0; from < ports.size(); ++from) {
    for (std::size_t to = 0; to < ports.size(); ++to) {
      if (from == to) continue;
      const double east = ports[to][0] - ports[from][0];
      const double miles = std::hypot(east, ports[to][1] - ports[from][1]);
      legs.set_leg(from, to, std::array{Segment{.distance = miles, .current = 0.8 * east / miles}});
    }
  }
  return legs;
}

Cargo cargo(double tonnes, std::size_t from, Window laycan, std::size_t to, double deadline) {
  return {{.port = from, .window = laycan, .stay = 8, .tonnes = tonnes},
          {.port = to, .window = {.latest = deadline}, .stay = 8, .tonnes = -tonnes}};
}

/// Adds the cargo that is cheapest to add, until none fits. Leaves the others in `waiting`.
void insert_cheapest(Route& route, std::vector<Cargo>& waiting) {
  Evaluator evaluator;
  while (true) {
    Insertion best{.cost = Evaluator::kInfinity};
    auto chosen = waiting.end();
    for (auto each = waiting.begin(); each != waiting.end(); ++each) {
      if (auto place = evaluator.best_insertion(route, each->pickup, each->delivery, best.cost)) {
        best = *place;
        chosen = each;
      }
    }
    if (chosen == waiting.end()) return;
    evaluator.commit(
        route, {route.head(best.pickup), chosen->pickup, route.piece(best.pickup, best.delivery),
                chosen->delivery, route.tail(best.delivery)});
    waiting.erase(chosen);
  }
}

}  // namespace

int main() try {
  const LegTable legs = coaster_legs();
  Route route(legs);
  Evaluator().commit(route, {Stop{.port = 0}});
  std::vector<Cargo> waiting{cargo(3000, 1, {20, 40}, 3, 150), cargo(2500, 0, {0, 12}, 2, 85),
                             cargo(4000, 3, {120, 170}, 0, 290),
                             cargo(1500, 4, {150, 200}, 1, 330)};
  insert_cheapest(route, waiting);

  const Plan plan = plan_voyage(legs.voyage(route.stops()));
  for (std::size_t k = 1; k < route.size(); ++k) {
    const CallPlan& call = plan.calls[k];
    std::printf("hour %5.1f  port %zu  %+5.0f t", call.start, route.stops()[k].port,
                route.stops()[k].tonnes);
    if (!call.segments.empty()) std::printf("  at %.1f knots", call.segments[0].speed);
    std::printf("\n");
  }
  std::printf("cost %.0f, with %zu cargoes left\n", route.cost(), waiting.size());
  return std::abs(plan.cost.total - route.cost()) < 1e-9 * route.cost() ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
