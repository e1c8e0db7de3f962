// A voyage for the C API. Units: nautical miles, knots, hours, tonnes, tonnes a day, one currency.
#pragma once

#include <float.h>
#include <math.h>
#include <stddef.h>

#include "slowsteam/c/status.h"

#ifdef __cplusplus
extern "C" {
#endif

// NOLINTBEGIN(modernize-use-nullptr): this is C.

/// An optional number that is absent. It is not NaN, so that a NaN by mistake is still refused.
#define SLOWSTEAM_UNSET (-DBL_MAX)

/// The kinds of curve, with their values.
enum {
  /// {speed, rate, exponent}: rate * (v / speed)^exponent.
  SLOWSTEAM_CURVE_POWER = 1,
  /// {speed, rate, speed, rate, ...} in order of speed.
  SLOWSTEAM_CURVE_TABLE = 2,
  /// {c0, c1, ...}: c0 + c1 v + ..., in tonnes a day or a mile through the water.
  SLOWSTEAM_CURVE_POLYNOMIAL_PER_DAY = 3,
  SLOWSTEAM_CURVE_POLYNOMIAL_PER_MILE = 4
};

/// What the laden main engine burns at v knots through the water. New forms will be new kinds.
typedef struct slowsteam_curve {
  int kind;  ///< 0 on a segment: the vessel's curve.
  const double* values;
  size_t count;
} slowsteam_curve;

typedef struct slowsteam_vessel {
  size_t size;
  double min_speed;
  double max_speed;
  slowsteam_curve consumption;
  const char* fuel;
  double auxiliary_sea;
  double auxiliary_idle;       ///< While waiting and in port.
  const char* auxiliary_fuel;  ///< NULL: the segment's fuel under way, and the vessel's otherwise.
  double daily_cost;           ///< Hire.
  double capacity;             ///< Optional; needed where a call states its cargo.
  double ballast_factor;       ///< Consumption empty / consumption full.
} slowsteam_vessel;

static inline slowsteam_vessel slowsteam_default_vessel(void) {
  slowsteam_vessel vessel = {sizeof vessel,   0, 0, {0, NULL, 0}, NULL, 0, 0, NULL, 0,
                             SLOWSTEAM_UNSET, 1};
  return vessel;
}

typedef struct slowsteam_fuel {
  size_t size;
  const char* name;
  double price;  ///< Per tonne.
  double co2;    ///< Tonnes per tonne. Unset: the IMO factor for the name.
} slowsteam_fuel;

static inline slowsteam_fuel slowsteam_default_fuel(const char* name, double price) {
  slowsteam_fuel fuel = {sizeof fuel, name, price, SLOWSTEAM_UNSET};
  return fuel;
}

/// A stretch of even conditions. At v through the water it takes distance / (v + current) hours.
typedef struct slowsteam_segment {
  size_t size;
  double distance;
  double factor;     ///< Scales the main engine's consumption.
  double current;    ///< Positive is from astern.
  const char* fuel;  ///< NULL: the vessel's.
  slowsteam_curve consumption;
  double min_speed;  ///< Optional.
  double max_speed;  ///< Optional. Never lifts the vessel's; lowers the minimum where below it.
} slowsteam_segment;

static inline slowsteam_segment slowsteam_default_segment(double distance) {
  slowsteam_segment segment = {sizeof segment,  distance,       1, 0, NULL, {0, NULL, 0},
                               SLOWSTEAM_UNSET, SLOWSTEAM_UNSET};
  return segment;
}

/// A call with the leg to it. The window bounds the start of the stay; an infinite side is open.
typedef struct slowsteam_call {
  size_t size;
  const char* port;  ///< For messages; may be NULL.
  double earliest;   ///< On the first call, a window open on both sides means [0, 0].
  double latest;
  double stay;
  double cost;                        ///< Port dues.
  double cargo;                       ///< Tonnes on board during the leg. Unset: full.
  const slowsteam_segment* segments;  ///< The first call has none.
  size_t segment_count;
  double toll;
  double carbon_share;  ///< Scales the carbon price of what is burnt under way on the leg.
} slowsteam_call;

static inline slowsteam_call slowsteam_default_call(const char* port) {
  slowsteam_call call = {sizeof call,     port, -HUGE_VAL, HUGE_VAL, 0, 0,
                         SLOWSTEAM_UNSET, NULL, 0,         0,        1};
  return call;
}

// NOLINTEND(modernize-use-nullptr)

/// Its values are checked when it is validated or solved, so it can be built in any order.
typedef struct slowsteam_voyage slowsteam_voyage;

/// A voyage with no calls yet. The carbon price is per tonne of CO2.
slowsteam_status slowsteam_voyage_create(const slowsteam_vessel* vessel,
                                         const slowsteam_fuel* fuels, size_t fuel_count,
                                         double carbon_price, slowsteam_voyage** voyage);
void slowsteam_voyage_destroy(slowsteam_voyage* voyage);

slowsteam_status slowsteam_voyage_add_call(slowsteam_voyage* voyage, const slowsteam_call* call);
/// Puts `calls` in the place of `count` calls from `first`: inserts, removes or replaces.
slowsteam_status slowsteam_voyage_replace_calls(slowsteam_voyage* voyage, size_t first,
                                                size_t count, const slowsteam_call* calls,
                                                size_t call_count);

/// SLOWSTEAM_BAD_INPUT where a solver would refuse the voyage. Otherwise slowsteam_message() gives
/// the warnings, or "".
slowsteam_status slowsteam_voyage_validate(const slowsteam_voyage* voyage);

/// A new voyage of what is left for a vessel that at `time` has made good `miles` towards
/// `next_call`. Its first call is that position.
slowsteam_status slowsteam_voyage_create_remaining(const slowsteam_voyage* voyage, size_t next_call,
                                                   double time, double miles,
                                                   slowsteam_voyage** remaining);

#ifdef __cplusplus
}
#endif
