#include "model/claims.hpp"

#include <algorithm>
#include <cmath>

#include "model/words.hpp"
#include "slowsteam/voyage/planner.hpp"

namespace slowsteam::routing::detail {
namespace {

constexpr double kClaimSlack = 1e-5;  // Hours or knots.

class Audit {
 public:
  Audit(const Itinerary& itinerary, const RoutePlan& route, std::vector<Violation>& violations)
      : itinerary_(itinerary), route_(route), violations_(violations) {}

  double run() {
    if (fits(itinerary_.ports, Kind::port, "ports")) check_ports();
    const bool has_starts = fits(itinerary_.starts, Kind::window, "start times");
    const std::optional<Plan> sailed = at_stated_speeds();
    const bool in_time = check_times(sailed, has_starts);
    double real = route_.plan.cost.total;
    if (sailed && in_time) {
      if (const PlanCheck check = check_plan(route_.voyage, *sailed);
          check.violation <= kClaimSlack) {
        real = check.cost;
      } else {
        note(Kind::speeds, "", "breaks a speed limit by " + figure(check.violation) + " knots");
      }
    }
    if (itinerary_.cost && !same_cost(*itinerary_.cost, real)) {
      note(Kind::cost, "",
           "costs " + figure(real) + ", not the stated " + figure(*itinerary_.cost));
    }
    return real;
  }

 private:
  using Kind = Violation::Kind;

  void note(Kind kind, const std::string& cargo, const std::string& predicate) {
    violations_.push_back(
        {kind, itinerary_.vessel, cargo, vessel_named(itinerary_.vessel) + " " + predicate});
  }

  template <class List>
  bool fits(const std::optional<List>& list, Kind kind, const std::string& name) {
    if (!list || list->size() == route_.calls.size()) return list.has_value();
    note(kind, "", "has " + name + " that do not match its calls");
    return false;
  }

  void check_ports() {
    for (std::size_t i = 0; i < route_.calls.size(); ++i) {
      const std::string& port = route_.voyage.calls[i + 1].port;
      const std::string& cargo = route_.calls[i].cargo;
      if ((*itinerary_.ports)[i] == port) continue;
      note(
          Kind::port, cargo,
          "calls at " + (*itinerary_.ports)[i] + " for " + cargo_named(cargo) + ", not at " + port);
    }
  }

  std::optional<Plan> at_stated_speeds() {
    if (!fits(itinerary_.speeds, Kind::speeds, "speeds")) return std::nullopt;
    Plan plan = route_.plan;
    for (std::size_t i = 0; i < route_.calls.size(); ++i) {
      const std::vector<double>& speeds = (*itinerary_.speeds)[i];
      const Call& call = route_.voyage.calls[i + 1];
      bool makes_way = speeds.size() == call.leg.size();
      for (std::size_t k = 0; makes_way && k < speeds.size(); ++k) {
        const double over_ground = speeds[k] + call.leg[k].current;
        makes_way = over_ground > 0;
        plan.calls[i + 1].segments[k].speed = speeds[k];
        plan.calls[i + 1].segments[k].hours = call.leg[k].distance / over_ground;
      }
      if (makes_way) continue;
      note(Kind::speeds, route_.calls[i].cargo,
           "has speeds that do not match the segments of its leg to " + call.port);
      return std::nullopt;
    }
    return plan;
  }

  /// Without speeds, a leg counts as taking no time.
  bool check_times(const std::optional<Plan>& sailed, bool has_starts) {
    const std::size_t known = violations_.size();
    double time = route_.plan.calls.front().departure;
    for (std::size_t i = 0; i < route_.calls.size(); ++i) {
      const Call& call = route_.voyage.calls[i + 1];
      const std::string& cargo = route_.calls[i].cargo;
      const auto breach = [&](Kind kind, double hours, const char* when) {
        if (hours <= kClaimSlack) return;
        note(kind, cargo,
             "starts on " + cargo_named(cargo) + " at " + call.port + " " + figure(hours) + when);
      };
      for (std::size_t k = 0; sailed && k < call.leg.size(); ++k) {
        time += sailed->calls[i + 1].segments[k].hours;
      }
      const double start =
          has_starts ? (*itinerary_.starts)[i] : std::max(time, call.window.earliest);
      breach(Kind::speeds, time - start, " h before it can be there");
      breach(Kind::window, call.window.earliest - start, " h before the window opens");
      breach(Kind::window, start - call.window.latest, " h after the window closes");
      time = start + call.stay;
    }
    return violations_.size() == known;
  }

  const Itinerary& itinerary_;
  const RoutePlan& route_;
  std::vector<Violation>& violations_;
};

}  // namespace

bool same_cost(double stated, double real) {
  return std::abs(stated - real) <= 0.01 + 1e-7 * std::abs(real);
}

double check_claims(const Itinerary& itinerary, const RoutePlan& route,
                    std::vector<Violation>& violations) {
  return Audit(itinerary, route, violations).run();
}

}  // namespace slowsteam::routing::detail
