// A voyage as RAP-NC. Stage k is the time from the start of call k - 1 to the start of call k: a
// stay, a leg and a wait. So the windows are the nested bounds as they stand. Stage 0 runs from
// an origin to the first start, a last stage runs on to a horizon, and both cost nothing.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "voyage/leg/response.hpp"

namespace slowsteam::detail {

/// Hours by which rounding may miss a window.
inline constexpr double kTimeSlack = 1e-8;
inline constexpr double kNoPrice = std::numeric_limits<double>::quiet_NaN();
/// Just above 0, so that of equally cheap plans the one that finishes first wins.
inline constexpr double kEndPrice = 1e-200;

inline double without_end_price(double price) { return price == kEndPrice ? 0 : price; }

template <class Leg>
struct Stage {
  Leg leg{};
  Outline outline{};
  double stay = 0;        ///< At the call before.
  double wait_price = 0;  ///< Minus the cost of an idle hour: at this price, waiting is as good.
  double fixed_cost = 0;  ///< Of the call, its stay and the leg's toll.
  Window window{};

  Response response{};  ///< The last one asked for.
  double priced_at = kNoPrice;

  double hours = 0;  ///< This and the rest are the solution.
  double cost = 0;
  double time = 0;          ///< At its end.
  double price = kNoPrice;  ///< At which the leg takes its hours.
  double multiplier = 0;    ///< Such a price that also agrees with the other stages'.
  bool pinned = false;      ///< Its end is held at a side of the window.
  bool stale = true;

  [[nodiscard]] double least_hours() const { return stay + outline.least; }

  [[gnu::always_inline]] const Response& respond(double at) {
    if (priced_at != at) {
      leg.respond(at, response);
      priced_at = at;
    }
    return response;
  }

  /// After any change of the leg.
  void invalidate() {
    response = {};
    priced_at = kNoPrice;
    stale = true;
  }

  void set_window(Window value) {
    window = value;
    pinned = window.earliest == window.latest;
    time = window.earliest;
    stale = true;
  }

  void make_end() {
    stay = fixed_cost = 0;
    wait_price = kEndPrice;
    set_window({});
  }

  /// `at` may differ from the last response's price by up to its reach.
  void settle(double new_hours, double at) {
    const double under_way = new_hours - stay;
    hours = new_hours;
    price = multiplier = at;
    cost = response.value - without_end_price(priced_at) * under_way -
           (at - priced_at) * (under_way - response.hours) / 2;
    stale = false;
  }

  /// Every price at which the settled hours are the best.
  PriceRange price_range() {
    respond(price);
    const double spare = hours - stay - response.hours;
    const double rounding = kTimeSlack / 10 + 1e-12 * hours;
    if (price == wait_price && spare > response.play + rounding) return {price, price};
    PriceRange range = leg.unbent_range(price, response.slope > 0 ? rounding / response.slope : 0);
    range.low = std::max({range.low, response.jump_below, wait_price});
    range.high = std::min(range.high, response.jump_above);
    if (response.play > 0 && spare > rounding) range.high = price;
    if (response.play > 0 && spare < response.play - rounding) range.low = price;
    return range;
  }
};

}  // namespace slowsteam::detail
