#include "voyage/route/insertions.hpp"

#include <cmath>
#include <utility>

#include "voyage/route/screening.hpp"

namespace slowsteam::detail {
namespace {

/// A cargo against a route. A place is the index of the stop that would come next.
struct Trial {
  const RouteData& route;
  const LegTableData& legs;
  const Stop& pickup;
  const Stop& delivery;

  [[nodiscard]] std::size_t size() const { return route.stops.size(); }
  [[nodiscard]] double net_tonnes() const { return pickup.tonnes + delivery.tonnes; }

  /// The start at `to`, from the start at `from`; infinite where it comes too late.
  [[nodiscard]] double reach(double time, const Stop& from, const Stop& to) const {
    const double hours = legs.hours[legs.index(from, to)];
    const double arrival = time + from.stay + hours;
    if (arrival > to.window.latest + kTimeSlack) return kInfinity;
    return std::max(arrival, to.window.earliest);
  }

  [[nodiscard]] bool can_deliver(double time, const Stop& from, std::size_t place) const {
    const double start = reach(time, from, delivery);
    if (start == kInfinity || !legs.can_carry(route.marks[place - 1].load + net_tonnes()))
      return false;
    if (place == size()) return true;
    const double next = reach(start, delivery, route.stops[place]);
    if (next == kInfinity || next > route.marks[place].latest + kTimeSlack) return false;
    if (net_tonnes() == 0) return true;
    const Extremes rest = route.extremes(place, size());
    return legs.can_carry(rest.least_load + net_tonnes()) &&
           legs.can_carry(rest.most_load + net_tonnes());
  }

  /// The leg to a new stop at a place, and its call.
  [[nodiscard]] Bound visit(const Stop& from, const Stop& stop, std::size_t place,
                            double extra) const {
    const double price = route.marks[place].price;
    const double call = legs.call_cost(stop);
    return leg_bound(legs, from, stop, route.marks[place - 1].load + extra, price) +
           Bound{call + price * stop.stay, call};
  }

  /// The leg back to the route, less the one it replaces.
  [[nodiscard]] Bound rejoin(const Stop& from, std::size_t place, double extra) const {
    if (place == size()) return {};
    const Mark& mark = route.marks[place];
    return leg_bound(legs, from, route.stops[place], route.marks[place - 1].load + extra,
                     mark.price) -
           mark.leg;
  }

  [[nodiscard]] Bound deliver(const Stop& from, std::size_t place) const {
    const Bound bound =
        visit(from, delivery, place, pickup.tonnes) + rejoin(delivery, place, net_tonnes());
    if (place == size() || net_tonnes() == 0) return bound;
    return bound + route.load_shift(place, size() - 1, net_tonnes());
  }

  [[nodiscard]] Bound whole_route() const {
    const Mark& last = route.marks[size() - 1];
    return last.sum +
           Bound{last.window_term + window_term(route.stages[0].window, 0, route.marks[1].price),
                 0};
  }
};

}  // namespace

std::vector<InsertionList::Entry>& InsertionList::list(const RouteData& route, const Stop& pickup,
                                                       const Stop& delivery, double cutoff,
                                                       std::uint64_t& tested) {
  constexpr Bound kUnknown{kNoPrice, kNoPrice};
  const Trial trial{route, *route.legs, pickup, delivery};
  const std::size_t size = trial.size();
  entries_.clear();
  bool deliveries_cleared = false;
  for (std::size_t first = 1; first <= size; ++first) {
    const Stop& before = route.stops[first - 1];
    const Mark& mark = route.marks[first - 1];
    if (mark.earliest > pickup.window.latest + kTimeSlack) break;
    if (!trial.legs.can_carry(mark.load + pickup.tonnes)) continue;
    double time = trial.reach(mark.earliest, before, pickup);
    const Stop* from = &pickup;
    Bound head = kUnknown;  // These wait for a feasible place, which most lack.
    Bound rejoined = kUnknown;
    for (std::size_t second = first;
         time <= delivery.window.latest + kTimeSlack && time < kInfinity; ++second) {
      ++tested;
      if (trial.can_deliver(time, *from, second)) {
        if (std::isnan(head.free))
          head = trial.whole_route() + trial.visit(before, pickup, first, 0);
        Bound bound = head;
        if (second == first) {
          bound += trial.deliver(pickup, second);
        } else {
          if (!std::exchange(deliveries_cleared, true)) deliveries_.assign(size + 1, kUnknown);
          if (std::isnan(rejoined.free)) rejoined = trial.rejoin(pickup, first, pickup.tonnes);
          if (std::isnan(deliveries_[second].free))
            deliveries_[second] = trial.deliver(*from, second);
          bound +=
              rejoined + route.load_shift(first, second - 1, pickup.tonnes) + deliveries_[second];
        }
        if (bound.best() < cutoff) entries_.push_back({first, second, bound.best(), bound.free});
      }
      if (second == size || !trial.legs.can_carry(route.marks[second].load + pickup.tonnes)) break;
      time = trial.reach(time, *from, route.stops[second]);
      from = &route.stops[second];
    }
  }
  return entries_;
}

}  // namespace slowsteam::detail
