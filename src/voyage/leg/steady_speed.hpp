#pragma once

#include <cmath>

#include "voyage/leg/response.hpp"

namespace slowsteam::detail {

/// The one speed at which tied segments take up `hours` of their play, by safeguarded Newton on the
/// pace. `play_at(speed)` gives their SteadyPlay.
template <class PlayAt>
double steady_speed(double hours, PlayAt play_at) {
  auto [slow, fast] = play_at(kInfinity).speeds;
  double speed = fast;
  for (int round = 0; round < 100 && slow < fast * (1 - 1e-15); ++round) {
    const SteadyPlay play = play_at(speed);
    const double missing = hours - play.hours;
    if (std::abs(missing) <= 1e-14 * (hours + play.slope * speed)) break;
    (missing > 0 ? fast : slow) = speed;
    const double newton = play.slope > 0 ? speed / (1 + missing / (play.slope * speed)) : 0;
    speed = newton > slow && newton < fast ? newton : (slow + fast) / 2;
  }
  return speed;
}

}  // namespace slowsteam::detail
