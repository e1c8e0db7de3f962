#include "voyage/route/screening.hpp"

namespace slowsteam::detail {
namespace {

/// A new leg takes the multiplier of the leg it replaces. Where that is in doubt, these are the two
/// to choose from: the leg that left the piece before, or the one that led to the piece after.
enum class Borrow { from_before, from_after };

double price_ahead(const LegTableData& legs, std::span<const Piece> pieces, std::size_t skipped) {
  for (const Piece& piece : pieces) {
    const RouteData* route = RouteData::on(legs, piece);
    if (route != nullptr && !piece.stops().empty() && skipped-- == 0) {
      return route->marks[route->index_of(piece.stops().front())].price;
    }
  }
  return 0;
}

/// Weak duality: any multipliers give a bound. Sets `in_doubt` where the other choice differs.
Bound dual_value(const LegTableData& legs, std::span<const Piece> pieces, Borrow borrow,
                 bool& in_doubt) {
  Bound sum;
  const Stop* last = nullptr;
  Window window;     // Of the last stop.
  double price = 0;  // Of the leg to it.
  double onward = 0;
  double load = 0;
  std::size_t kept_pieces = 0;
  const auto enter = [&](const Stop& stop, const RouteData* route) {
    if (last != nullptr) {
      const double next =
          borrow == Borrow::from_before ? onward : price_ahead(legs, pieces, kept_pieces);
      sum += leg_bound(legs, *last, stop, load, next);
      sum.priced += window_term(window, price, next) + next * last->stay;
      price = next;
    }
    if (route != nullptr) {
      const std::size_t index = route->index_of(stop);
      in_doubt = in_doubt || (last != nullptr && route->marks[index].price != onward);
      onward = route->marks[index + 1].price;
      ++kept_pieces;
    }
    sum += {legs.call_cost(stop), legs.call_cost(stop)};
    window = effective_window(stop.window, last == nullptr ? 0 : 1);
    load += stop.tonnes;
    last = &stop;
    return true;
  };
  const auto follow = [&](const RouteData& route, std::size_t first, std::size_t end) {
    const Mark& from = route.marks[first];
    const Mark& to = route.marks[end];
    sum += to.sum - from.sum + route.load_shift(first, end, load - from.load);
    sum.priced += window_term(window, price, route.marks[first + 1].price) - from.window_term;
    load += to.load - from.load;
    last = &route.stops[end];
    window = last->window;
    price = to.price;
    onward = route.marks[end + 1].price;
    return true;
  };
  walk(legs, pieces, enter, follow);
  in_doubt = in_doubt || onward != 0;
  sum.priced += window_term(window, price, 0);
  return sum;
}

}  // namespace

bool is_feasible(const LegTableData& legs, std::span<const Piece> pieces) {
  const Stop* last = nullptr;
  double time = -kInfinity;  // Of the last start.
  double load = 0;
  const auto enter = [&](const Stop& stop, const RouteData* route) {
    if (route == nullptr) legs.check(stop);
    const Window window = effective_window(stop.window, last == nullptr ? 0 : 1);
    if (last != nullptr) {
      const double hours = legs.hours[legs.index(*last, stop)];
      if (hours == kInfinity) return false;
      time += last->stay + hours;
    }
    time = std::max(time, window.earliest);
    load += stop.tonnes;
    last = &stop;
    return time <= window.latest + kTimeSlack && legs.can_carry(load);
  };
  const auto follow = [&](const RouteData& route, std::size_t first, std::size_t end) {
    const Extremes run = route.extremes(first + 1, end + 1);
    const double delay = time - route.marks[first].elapsed;
    const double extra = load - route.marks[first].load;
    time = std::max(delay, run.earliest) + route.marks[end].elapsed;
    load = route.marks[end].load + extra;
    last = &route.stops[end];
    return delay <= run.latest + kTimeSlack && legs.can_carry(run.least_load + extra) &&
           legs.can_carry(run.most_load + extra);
  };
  return walk(legs, pieces, enter, follow);
}

Bound bound_of(const LegTableData& legs, std::span<const Piece> pieces, double cutoff) {
  bool in_doubt = false;
  Bound bound = dual_value(legs, pieces, Borrow::from_before, in_doubt);
  if (in_doubt && bound.best() <= cutoff) {
    bound.priced =
        std::max(bound.priced, dual_value(legs, pieces, Borrow::from_after, in_doubt).priced);
  }
  return bound;
}

}  // namespace slowsteam::detail
