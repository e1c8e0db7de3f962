#include "voyage/route/route_data.hpp"

#include <cmath>

namespace slowsteam::detail {
namespace {

void revalue(RouteLeg& leg, double price, const LegTableData& legs, double tonnes) {
  if (leg.valued_at == price) return;
  leg.valued_at = price;
  leg.kept_value = leg.value(price);
  if (legs.load_per_tonne == 0) return;
  const double room = legs.capacity - tonnes;
  leg.per_tonne_more =
      room > legs.load_slack ? (leg.at_load(1).value(price) - leg.kept_value) / room : 0;
  leg.per_tonne_less = tonnes > legs.load_slack
                           ? (leg.kept_value - leg.at_load(legs.empty_load).value(price)) / tonnes
                           : 0;
}

}  // namespace

void RouteData::summarise(bool solved) {
  marks.resize(stops.size() + 1);
  marks.back() = {};
  known_cost.set(0);
  if (stops.empty()) return;
  mark_times();
  mark_prices(solved);
  mark_values(solved);
  known_cost.set(solved ? kNoPrice : marks[stops.size() - 1].sum.free);
}

double RouteData::cost() const {
  double sum = known_cost.get();
  if (!std::isnan(sum)) return sum;
  sum = stages[0].fixed_cost;
  for (std::size_t k = 1; k < stops.size(); ++k) {
    const RouteStage& stage = stages[k];
    const double price = without_end_price(stage.price);
    sum += stage.leg.exact_value(price) - price * (stage.hours - stage.stay) + stage.fixed_cost;
  }
  known_cost.set(sum);
  return sum;
}

void RouteData::mark_times() {
  const std::size_t size = stops.size();
  runs.resize(size * std::bit_width(size));
  double load = 0;
  double elapsed = 0;
  double earliest = -kInfinity;
  for (std::size_t k = 0; k < size; ++k) {
    const Window window = stages[k].window;
    marks[k].load = load += stops[k].tonnes;
    marks[k].elapsed = elapsed += stages[k].least_hours();
    marks[k].earliest = earliest = std::max(earliest + stages[k].least_hours(), window.earliest);
    runs[k] = {window.earliest - elapsed, window.latest - elapsed, load, load};
  }
  double latest = kInfinity;
  for (std::size_t k = size; k-- > 0;) {
    marks[k].latest = latest =
        std::min(latest - stages[k + 1].least_hours(), stages[k].window.latest);
  }
  Extremes* row = runs.data();
  for (std::size_t half = 1; 2 * half <= size; half *= 2, row += size) {
    for (std::size_t k = 0; k + 2 * half <= size; ++k) row[size + k] = row[k] & row[k + half];
  }
}

/// A jump at an open side, which only rounding makes, would cost the bound everything.
void RouteData::mark_prices(bool solved) {
  for (std::size_t k = stops.size(); k-- > 0;) {
    const double after = marks[k + 1].price;
    double price = k == 0 || !solved ? 0 : without_end_price(stages[k].multiplier);
    double term = k == 0 ? 0 : window_term(stages[k].window, price, after);
    if (std::isinf(term)) {
      price = after;
      term = 0;
    }
    marks[k].price = price;
    marks[k].window_term = term;
  }
}

void RouteData::mark_values(bool solved) {
  marks[0].leg = marks[0].per_tonne_more = marks[0].per_tonne_less = {};
  marks[0].sum = {stages[0].fixed_cost, stages[0].fixed_cost};
  for (std::size_t k = 1; k < stops.size(); ++k) {
    RouteStage& stage = stages[k];
    const Mark& before = marks[k - 1];
    Mark& mark = marks[k];
    const LegEntry& entry = legs->entries[legs->index(stops[k - 1], stops[k])];
    const double free = entry.free_cost + entry.free_cost_per_tonne * before.load;
    double value = free;
    double more = entry.free_cost_per_tonne;
    double less = more;
    if (solved) {
      revalue(stage.leg, mark.price, *legs, before.load);
      value = stage.leg.kept_value;
      more = stage.leg.per_tonne_more;
      less = stage.leg.per_tonne_less;
    }

    const double call = legs->call_cost(stops[k]);
    mark.leg = {value + entry.toll, free + entry.toll};
    mark.sum =
        before.sum + mark.leg + Bound{before.window_term + mark.price * stage.stay + call, call};
    mark.per_tonne_more = before.per_tonne_more + Bound{more, entry.free_cost_per_tonne};
    mark.per_tonne_less = before.per_tonne_less + Bound{less, entry.free_cost_per_tonne};
  }
}

}  // namespace slowsteam::detail
