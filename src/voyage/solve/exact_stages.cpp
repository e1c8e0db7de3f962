#include "voyage/solve/exact_stages.hpp"

namespace slowsteam::detail {

void set_terms(ExactStage& stage, std::span<const Call> calls, std::size_t index,
               const Rates& rates) {
  stage.stale = true;
  if (index == calls.size()) return stage.make_end();
  const Call& call = calls[index];
  stage.stay = index > 0 ? calls[index - 1].stay : 0;
  stage.wait_price = index > 0 ? -rates.idle_cost() : 0;
  stage.fixed_cost = call.cost + call.toll + call.stay * rates.idle_cost();
  if (const Window window = effective_window(call.window, index); window != stage.window) {
    stage.set_window(window);
  }
}

void set_leg(ExactStage& stage, std::span<const Call> calls, std::size_t index, Rates& rates,
             Faults& faults) {
  stage.leg.clear();
  if (index < calls.size()) {
    const Call& call = calls[index];
    const double load = rates.load(call.cargo);
    rates.for_each_stretch(call.leg, {"calls", index}, faults,
                           [&](std::size_t, const Stretch& stretch) {
                             stage.leg.add(stretch, rates.tariff(stretch, load, call.carbon_share));
                           });
  }
  stage.leg.finish();
  stage.outline = stage.leg.outline();
  stage.invalidate();
}

ExactStages make_stages(const Voyage& voyage, Rates& rates, std::vector<ExactStage>& storage) {
  const std::size_t calls = voyage.calls.size();
  Faults faults;
  rates.read(voyage.vessel, voyage.fuels, voyage.carbon_price, faults);
  check_call_count(calls, faults);
  if (storage.size() <= calls) storage.resize(calls + 1);
  for (std::size_t k = 0; k <= calls && faults.errors() == 0; ++k) {
    if (k < calls) rates.check_call(voyage.calls[k], k, faults);
    ExactStage& stage = storage[k];
    stage.price = kNoPrice;
    stage.set_window({});
    set_terms(stage, voyage.calls, k, rates);
    set_leg(stage, voyage.calls, k, rates, faults);
  }
  if (faults.errors() > 0) throw InputError(validate(voyage).errors);
  return {storage.data(), calls + 1};
}

}  // namespace slowsteam::detail
