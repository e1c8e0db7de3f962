#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "rapnc/recursion/nesting.hpp"
#include "voyage/solve/stage.hpp"

namespace slowsteam::detail {

using TimeSpan = rapnc::recursion::Span<double>;

/// Stages as the arrays that the recursions read.
struct Frame {
  std::vector<double> least, most, lower, upper, hours;

  /// What keeps a span of stages from being sailed at full speed.
  enum class Obstacle { none, first_pin, last_pin, windows };

  [[nodiscard]] rapnc::recursion::Nesting<double> nesting() const {
    return {nullptr, least.data(), most.data(), lower.data(), upper.data()};
  }

  /// Lays out the span's stages and sets its ends: the pins beside it, or the origin and horizon.
  template <class Leg>
  Obstacle fill(std::span<Stage<Leg>> stages, TimeSpan& span) {
    if (least.size() <= stages.size()) {
      for (auto* array : {&least, &most, &lower, &hours}) array->resize(stages.size() + 1);
      upper.resize(stages.size() + 1, kInfinity);
    }
    const bool ends = span.last == stages.size();
    span.from = span.first == 0 ? stages[0].window.earliest : stages[span.first - 1].time;
    span.to = ends ? kInfinity : stages[span.last - 1].time;
    bool pin_holds_back = span.first > 0 && span.from > stages[span.first - 1].window.earliest;
    double time = span.from;
    double longest = 1;
    double first_close = span.to;
    for (std::size_t k = span.first; k < span.last; ++k) {
      const Stage<Leg>& stage = stages[k];
      time += lower[k] = stage.least_hours();
      least[k + 1] = stage.window.earliest;
      most[k + 1] = stage.window.latest;
      if (time > stage.window.latest + kTimeSlack) {
        return pin_holds_back ? Obstacle::first_pin : Obstacle::windows;
      }
      if (time <= stage.window.earliest) {
        time = stage.window.earliest;
        pin_holds_back = false;
      }
      longest += stage.stay + stage.outline.most;
      first_close = std::min(first_close, stage.window.latest);
    }
    if (time > span.to + kTimeSlack) return Obstacle::last_pin;
    // Far enough out that neither can bind.
    if (span.from == -kInfinity) span.from = first_close - longest;
    if (ends) span.to = std::max(time, span.from) + longest;
    return Obstacle::none;
  }
};

}  // namespace slowsteam::detail
