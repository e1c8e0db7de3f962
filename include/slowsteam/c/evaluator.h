// Prices candidate routes at their optimal speeds, for routing heuristics.
//
// A candidate is an array of pieces that would take the place of a route, on that route's vessel.
// It is feasible where every leg exists, full speed meets every window, and the load stays between
// 0 and the capacity. That a pickup precedes its delivery is the caller's concern.
#pragma once

#include <math.h>
#include <stddef.h>

#include "slowsteam/c/status.h"
#include "slowsteam/c/voyage.h"

#ifdef __cplusplus
extern "C" {
#endif

/// One vessel's legs between numbered ports. Fill it before making routes on it.
typedef struct slowsteam_legs slowsteam_legs;

slowsteam_status slowsteam_legs_create(const slowsteam_vessel* vessel, const slowsteam_fuel* fuels,
                                       size_t fuel_count, double carbon_price, size_t ports,
                                       slowsteam_legs** legs);
/// Its routes stay usable.
void slowsteam_legs_destroy(slowsteam_legs* legs);

/// Sets one direction, once, from the segments, toll and carbon_share of `leg`. Until then there is
/// no way between two ports, and a leg with no segments from each to itself.
slowsteam_status slowsteam_legs_set(slowsteam_legs* legs, size_t from, size_t to,
                                    const slowsteam_call* leg);

/// A call whose leg depends on where a route puts it.
typedef struct slowsteam_stop {
  size_t size;
  size_t port;
  double earliest;  ///< On a route's first stop, a window open on both sides means [0, 0].
  double latest;
  double stay;
  double cost;    ///< Port dues.
  double tonnes;  ///< Loaded here; negative where discharged. A route begins empty.
  size_t tag;     ///< The caller's own, carried along.
} slowsteam_stop;

static inline slowsteam_stop slowsteam_default_stop(size_t port) {
  slowsteam_stop stop = {sizeof stop, port, -HUGE_VAL, HUGE_VAL, 0, 0, 0, 0};
  return stop;
}

/// A feasible sequence of stops with its optimal speeds, made by slowsteam_evaluator_commit().
typedef struct slowsteam_route slowsteam_route;

/// No stops and no cost.
slowsteam_status slowsteam_route_create(const slowsteam_legs* legs, slowsteam_route** route);
void slowsteam_route_destroy(slowsteam_route* route);

/// Makes `route` a copy of `source`, vessel included, reusing its memory.
slowsteam_status slowsteam_route_assign(slowsteam_route* route, const slowsteam_route* source);
slowsteam_status slowsteam_route_stop_count(const slowsteam_route* route, size_t* count);
slowsteam_status slowsteam_route_stop(const slowsteam_route* route, size_t index,
                                      slowsteam_stop* stop);
/// Tonnes on board on leaving a stop.
slowsteam_status slowsteam_route_load_after(const slowsteam_route* route, size_t index,
                                            double* tonnes);
slowsteam_status slowsteam_route_cost(const slowsteam_route* route, double* cost);
/// A new voyage through the route's stops, to plan for its speeds and times.
slowsteam_status slowsteam_voyage_create_from_route(const slowsteam_route* route,
                                                    slowsteam_voyage** voyage);

/// Elements `begin` up to, but without, `end`, of either a route or an array of new stops. The
/// other pointer is NULL.
typedef struct slowsteam_piece {
  const slowsteam_route* route;
  const slowsteam_stop* stops;
  size_t begin;
  size_t end;
} slowsteam_piece;

/// Once warm, it allocates nothing.
typedef struct slowsteam_evaluator slowsteam_evaluator;

/// Solves every feasible candidate afresh, with no bounds or caches: a yardstick.
enum { SLOWSTEAM_NO_SHORTCUTS = 1 };

/// `flags` is 0 or SLOWSTEAM_NO_SHORTCUTS.
slowsteam_status slowsteam_evaluator_create(int flags, slowsteam_evaluator** evaluator);
void slowsteam_evaluator_destroy(slowsteam_evaluator* evaluator);

/// SLOWSTEAM_OK or SLOWSTEAM_INFEASIBLE. A piece of a route on the same legs takes O(1).
slowsteam_status slowsteam_evaluator_feasible(slowsteam_evaluator* evaluator,
                                              const slowsteam_route* route,
                                              const slowsteam_piece* pieces, size_t count);
/// Never above the cost; infinite, with SLOWSTEAM_INFEASIBLE, exactly where that is the case.
slowsteam_status slowsteam_evaluator_lower_bound(slowsteam_evaluator* evaluator,
                                                 const slowsteam_route* route,
                                                 const slowsteam_piece* pieces, size_t count,
                                                 double* bound);
/// The least cost to 1e-9 relative. Infinite, with SLOWSTEAM_INFEASIBLE, where the candidate is
/// infeasible, and possibly where it costs more than `cutoff` (HUGE_VAL for none).
slowsteam_status slowsteam_evaluator_cost(slowsteam_evaluator* evaluator,
                                          const slowsteam_route* route,
                                          const slowsteam_piece* pieces, size_t count,
                                          double cutoff, double* cost);
/// Makes the candidate the route; its pieces may be the route's own. With SLOWSTEAM_INFEASIBLE
/// nothing is changed.
slowsteam_status slowsteam_evaluator_commit(slowsteam_evaluator* evaluator, slowsteam_route* route,
                                            const slowsteam_piece* pieces, size_t count);

/// The stops [0, pickup), the pickup, [pickup, delivery), the delivery, and the rest.
typedef struct slowsteam_insertion {
  size_t size;
  size_t pickup;
  size_t delivery;
  double cost;  ///< Of the whole new route.
} slowsteam_insertion;

/// The cheapest places after the route's first stop. SLOWSTEAM_INFEASIBLE, with nothing written,
/// where none costs less than `cutoff`.
slowsteam_status slowsteam_evaluator_best_insertion(slowsteam_evaluator* evaluator,
                                                    const slowsteam_route* route,
                                                    const slowsteam_stop* pickup,
                                                    const slowsteam_stop* delivery, double cutoff,
                                                    slowsteam_insertion* insertion);

#ifdef __cplusplus
}
#endif
