#include "c_api/plan.hpp"

#include "slowsteam/error.hpp"

namespace slowsteam::c_api {
namespace {

const Plan& current(const slowsteam_plan* handle) {
  const Plan* plan = required(handle, "plan").plan;
  if (plan == nullptr) {
    throw InputError("plan", "is out of date, since its owner has moved on; plan again");
  }
  return *plan;
}

template <class Read>
slowsteam_status read_feasible(const slowsteam_plan* handle, const Read& read) {
  return guard([&]() -> slowsteam_status {
    const Plan& plan = current(handle);
    if (!plan.feasible()) return missed_window();
    read(plan);
    return SLOWSTEAM_OK;
  });
}

template <class PlanOrCall>
slowsteam_totals to_totals(const PlanOrCall& part) {
  return {sizeof(slowsteam_totals), part.cost.total, part.cost.fuel,   part.cost.carbon,
          part.cost.time,           part.cost.port,  part.fuel_tonnes, part.co2_tonnes};
}

int to_binding(Binding binding) {
  if (binding == Binding::none) return SLOWSTEAM_BINDS_NONE;
  return binding == Binding::earliest ? SLOWSTEAM_BINDS_EARLIEST : SLOWSTEAM_BINDS_LATEST;
}

}  // namespace
}  // namespace slowsteam::c_api

namespace api = slowsteam::c_api;

slowsteam_status slowsteam_plan_totals(const slowsteam_plan* plan, slowsteam_totals* totals) {
  return api::read_feasible(plan, [&](const slowsteam::Plan& whole) {
    api::sized(totals, "totals") = api::to_totals(whole);
  });
}

slowsteam_status slowsteam_plan_call_count(const slowsteam_plan* plan, size_t* count) {
  return api::read_feasible(plan, [&](const slowsteam::Plan& whole) {
    api::required(count, "count") = whole.calls.size();
  });
}

slowsteam_status slowsteam_plan_call(const slowsteam_plan* plan, size_t call,
                                     slowsteam_call_plan* result) {
  return api::read_feasible(plan, [&](const slowsteam::Plan& whole) {
    const slowsteam::CallPlan& part = api::element(whole.calls, call, "call");
    api::sized(result, "result") = {.size = sizeof *result,
                                    .arrival = part.arrival,
                                    .wait = part.wait,
                                    .start = part.start,
                                    .departure = part.departure,
                                    .binding = api::to_binding(part.binding),
                                    .window_value = part.window_value,
                                    .hour_value = part.hour_value,
                                    .segment_count = part.segments.size()};
  });
}

slowsteam_status slowsteam_plan_call_totals(const slowsteam_plan* plan, size_t call,
                                            slowsteam_totals* totals) {
  return api::read_feasible(plan, [&](const slowsteam::Plan& whole) {
    api::sized(totals, "totals") = api::to_totals(api::element(whole.calls, call, "call"));
  });
}

slowsteam_status slowsteam_plan_segment(const slowsteam_plan* plan, size_t call, size_t segment,
                                        slowsteam_segment_plan* result) {
  return api::read_feasible(plan, [&](const slowsteam::Plan& whole) {
    const slowsteam::SegmentPlan& part =
        api::element(api::element(whole.calls, call, "call").segments, segment, "segment");
    api::sized(result, "result") = {sizeof *result, part.distance, part.speed, part.hours,
                                    part.fuel_tonnes};
  });
}

slowsteam_status slowsteam_plan_conflict(const slowsteam_plan* plan, slowsteam_conflict* conflict) {
  return api::guard([&] {
    const std::optional<slowsteam::Conflict>& found = api::current(plan).conflict;
    if (!found) throw slowsteam::InputError("plan", "is feasible, so it has no conflict");
    api::sized(conflict, "conflict") = {sizeof *conflict, found->from, found->to,
                                        found->short_hours};
  });
}
