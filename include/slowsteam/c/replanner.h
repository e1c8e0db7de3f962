// A voyage that is changed and solved again, keeping every subresult that a change does not reach.
#pragma once

#include <stddef.h>

#include "slowsteam/c/planner.h"
#include "slowsteam/c/status.h"
#include "slowsteam/c/voyage.h"

#ifdef __cplusplus
extern "C" {
#endif

/// Changes are collected and solved together by the next _cost or _plan. One that is refused
/// leaves the voyage as it was. A later change can mend an infeasible voyage.
typedef struct slowsteam_replanner slowsteam_replanner;

slowsteam_status slowsteam_replanner_create(const slowsteam_voyage* voyage, int method,
                                            slowsteam_replanner** replanner);
void slowsteam_replanner_destroy(slowsteam_replanner* replanner);

slowsteam_status slowsteam_replanner_set_window(slowsteam_replanner* replanner, size_t call,
                                                double earliest, double latest);
slowsteam_status slowsteam_replanner_set_stay(slowsteam_replanner* replanner, size_t call,
                                              double hours);
/// SLOWSTEAM_UNSET: full.
slowsteam_status slowsteam_replanner_set_cargo(slowsteam_replanner* replanner, size_t call,
                                               double tonnes);
slowsteam_status slowsteam_replanner_set_segment(slowsteam_replanner* replanner, size_t call,
                                                 size_t segment, const slowsteam_segment* value);
/// Puts `calls` in the place of `count` calls from `first`: inserts, removes or replaces. The call
/// after them keeps its leg, so include it where that changes.
slowsteam_status slowsteam_replanner_replace_calls(slowsteam_replanner* replanner, size_t first,
                                                   size_t count, const slowsteam_call* calls,
                                                   size_t call_count);
slowsteam_status slowsteam_replanner_set_vessel(slowsteam_replanner* replanner,
                                                const slowsteam_vessel* vessel);
slowsteam_status slowsteam_replanner_set_prices(slowsteam_replanner* replanner,
                                                const slowsteam_fuel* fuels, size_t fuel_count,
                                                double carbon_price);
/// Any number of changes at once. Finds what differs, which takes a pass over the voyage.
slowsteam_status slowsteam_replanner_set_voyage(slowsteam_replanner* replanner,
                                                const slowsteam_voyage* voyage);

/// As slowsteam_planner_cost(). Its work grows with what the changes reach, not with the voyage.
slowsteam_status slowsteam_replanner_cost(slowsteam_replanner* replanner, double* cost);
/// As slowsteam_planner_plan().
slowsteam_status slowsteam_replanner_plan(slowsteam_replanner* replanner,
                                          const slowsteam_plan** plan);

/// What the last solve did.
typedef struct slowsteam_reuse {
  size_t size;
  size_t calls_solved;
  size_t calls_kept;    ///< Their speeds stood as they were.
  size_t nodes_solved;  ///< Of the MDA tree; 0 with the default method.
  size_t nodes_kept;
} slowsteam_reuse;

slowsteam_status slowsteam_replanner_reuse(const slowsteam_replanner* replanner,
                                           slowsteam_reuse* reuse);

#ifdef __cplusplus
}
#endif
