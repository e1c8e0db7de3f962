#include "slowsteam/voyage/replanner.hpp"

#include <algorithm>
#include <utility>

#include "voyage/plan/kept_solution.hpp"
#include "voyage/plan/schedule.hpp"

namespace slowsteam {

struct Replanner::State {
  Voyage voyage;
  detail::Rates rates;
  detail::KeptSolution solution;
  detail::Scheduler scheduler;

  State(Voyage first, Method method) : voyage(std::move(first)), solution(new_stages(), method) {}

  std::vector<detail::ExactStage> new_stages() {
    std::vector<detail::ExactStage> stages;
    detail::make_stages(voyage, rates, stages);
    return stages;
  }

  Call& call(std::size_t index) {
    if (index < voyage.calls.size()) return voyage.calls[index];
    throw InputError(detail::Place{"calls", index}.path(""),
                     "does not exist: the voyage has " + std::to_string(voyage.calls.size()) +
                         " calls, counted from 0");
  }

  void check(const Call& value, std::size_t index, detail::Faults& faults) {
    rates.check_call(value, index, faults);
    rates.for_each_stretch(value.leg, {"calls", index}, faults, [](std::size_t, const auto&) {});
  }

  /// Sets one of a call's figures, unless that makes the call unsound.
  template <class Value>
  void set_figure(std::size_t index, Value Call::*figure, Value value) {
    Call& changed = call(index);
    std::swap(changed.*figure, value);
    detail::Faults faults;
    rates.check_call(changed, index, faults);
    if (faults.errors() > 0) changed.*figure = value;
    faults.throw_if_any();
  }

  void renew_terms(std::size_t index) {
    detail::ExactStage& stage = solution.edit(index);
    const Window before = stage.window;
    detail::set_terms(stage, voyage.calls, index, rates);
    if (stage.window != before && stage.pinned) solution.edit(index + 1);
  }
  void renew_leg(std::size_t index) {
    detail::Faults none;
    detail::set_leg(solution.edit(index), voyage.calls, index, rates, none);
  }
  /// With the next stage, which holds the stay.
  void renew_call(std::size_t index) {
    renew_terms(index);
    renew_leg(index);
    if (solution.stages()[index + 1].stay != voyage.calls[index].stay) renew_terms(index + 1);
  }

  /// Keeps only the pins and prices, as a place to start from.
  void renew_all(Voyage next) {
    if (Findings findings = validate(next); !findings.errors.empty()) {
      throw InputError(std::move(findings.errors));
    }
    const std::size_t common = std::min(voyage.calls.size(), next.calls.size());
    solution.replace(common, voyage.calls.size() - common, next.calls.size() - common);
    voyage = std::move(next);
    detail::Faults none;
    rates.read(voyage.vessel, voyage.fuels, voyage.carbon_price, none);
    for (std::size_t k = 0; k <= voyage.calls.size(); ++k) {
      renew_terms(k);
      renew_leg(k);
    }
  }
};

Replanner::Replanner(Voyage voyage, Method method)
    : state_(std::make_unique<State>(std::move(voyage), method)) {}
Replanner::~Replanner() = default;
Replanner::Replanner(Replanner&& other) noexcept = default;
Replanner& Replanner::operator=(Replanner&& other) noexcept = default;

void Replanner::set_window(std::size_t call, Window window) {
  state_->set_figure(call, &Call::window, window);
  state_->renew_terms(call);
}

void Replanner::set_stay(std::size_t call, double hours) {
  state_->set_figure(call, &Call::stay, hours);
  state_->renew_terms(call);
  state_->renew_terms(call + 1);
}

void Replanner::set_cargo(std::size_t call, std::optional<double> tonnes) {
  state_->set_figure(call, &Call::cargo, tonnes);
  state_->renew_leg(call);
}

void Replanner::set_segment(std::size_t call, std::size_t segment, Segment value) {
  std::vector<Segment>& leg = state_->call(call).leg;
  const detail::Place place{"calls", call, segment};
  if (segment >= leg.size()) {
    throw InputError(place.path(""), "does not exist: the leg has " + std::to_string(leg.size()) +
                                         " segments, counted from 0");
  }
  detail::Faults faults;
  state_->rates.read_segment(value, place, faults);
  faults.throw_if_any();
  leg[segment] = std::move(value);
  state_->renew_leg(call);
}

void Replanner::set_call(std::size_t call, const Call& value) {
  Call& changed = state_->call(call);
  detail::Faults faults;
  state_->check(value, call, faults);
  faults.throw_if_any();
  changed = value;
  state_->renew_call(call);
}

void Replanner::replace_calls(std::size_t first, std::size_t count, std::span<const Call> calls) {
  State& state = *state_;
  std::vector<Call>& all = state.voyage.calls;
  if (first > all.size() || count > all.size() - first) state.call(std::max(first, all.size()));
  detail::Faults faults;
  detail::check_call_count(all.size() - count + calls.size(), faults);
  for (std::size_t k = 0; k < calls.size(); ++k) state.check(calls[k], first + k, faults);
  if (first == 0 && calls.empty() && count < all.size()) state.check(all[count], 0, faults);
  faults.throw_if_any();

  std::vector<Call> added(calls.begin(), calls.end());  // They may be the voyage's own.
  const auto at = all.begin() + static_cast<std::ptrdiff_t>(first);
  all.insert(all.erase(at, at + static_cast<std::ptrdiff_t>(count)),
             std::make_move_iterator(added.begin()), std::make_move_iterator(added.end()));
  state.solution.replace(first, count, added.size());
  for (std::size_t k = first; k < first + added.size(); ++k) state.renew_call(k);
  state.renew_terms(first + added.size());
}

void Replanner::set_vessel(Vessel vessel) {
  Voyage next = state_->voyage;
  next.vessel = std::move(vessel);
  state_->renew_all(std::move(next));
}

void Replanner::set_prices(Fuels fuels, double carbon_price) {
  Voyage next = state_->voyage;
  next.fuels = std::move(fuels);
  next.carbon_price = carbon_price;
  state_->renew_all(std::move(next));
}

void Replanner::set_voyage(const Voyage& voyage) {
  State& state = *state_;
  const std::vector<Call>& calls = state.voyage.calls;
  if (voyage.vessel != state.voyage.vessel || voyage.fuels != state.voyage.fuels ||
      voyage.carbon_price != state.voyage.carbon_price) {
    return state.renew_all(voyage);
  }
  if (voyage.calls.size() == calls.size()) {
    detail::Faults faults;
    std::vector<std::size_t> differing;
    for (std::size_t k = 0; k < calls.size(); ++k) {
      if (voyage.calls[k] == calls[k]) continue;
      state.check(voyage.calls[k], k, faults);
      differing.push_back(k);
    }
    faults.throw_if_any();
    for (const std::size_t k : differing) set_call(k, voyage.calls[k]);
  } else {
    const std::size_t common = std::min(calls.size(), voyage.calls.size());
    std::size_t head = 0;
    std::size_t tail = 0;
    while (head < common && calls[head] == voyage.calls[head]) ++head;
    while (head + tail < common &&
           calls[calls.size() - 1 - tail] == voyage.calls[voyage.calls.size() - 1 - tail]) {
      ++tail;
    }
    replace_calls(head, calls.size() - head - tail,
                  std::span(voyage.calls).subspan(head, voyage.calls.size() - head - tail));
  }
  state.voyage.name = voyage.name;
}

std::optional<double> Replanner::cost() { return state_->solution.cost(); }

const Plan& Replanner::plan() {
  State& state = *state_;
  const bool feasible = cost().has_value();
  const detail::ExactStages stages = state.solution.stages();
  if (!feasible) return state.scheduler.conflict(stages);
  state.scheduler.schedule(state.voyage, state.rates, stages);
  return state.scheduler.with_values(stages);
}

const Voyage& Replanner::voyage() const { return state_->voyage; }
const Reuse& Replanner::reuse() const { return state_->solution.reuse(); }

}  // namespace slowsteam
