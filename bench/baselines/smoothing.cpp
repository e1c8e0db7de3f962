#include "baselines/smoothing.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace slowsteam::bench {

double recursive_smoothing(const Voyage& voyage) {
  // Miles from the start, and windows less the stays before them.
  struct Mark {
    double miles, earliest, latest, time;
  };
  std::vector<Mark> marks;
  marks.reserve(voyage.calls.size());
  double miles = 0;
  double stays = 0;
  for (const Call& call : voyage.calls) {
    if (!call.leg.empty()) miles += call.leg.front().distance;
    marks.push_back({miles, call.window.earliest - stays, call.window.latest - stays, 0});
    stays += call.stay;
  }
  marks.front().time = marks.front().earliest;
  marks.back().time = marks.back().latest;

  const auto& curve = std::get<PowerCurve>(voyage.vessel.consumption);
  double tonnes = 0;
  std::vector<std::pair<std::size_t, std::size_t>> stretches{{0, marks.size() - 1}};
  while (!stretches.empty()) {
    const auto [first, last] = stretches.back();
    stretches.pop_back();
    const double distance = marks[last].miles - marks[first].miles;
    const double pace = (marks[last].time - marks[first].time) / distance;
    const auto arrival = [&, from = marks[first]](std::size_t call) {
      return from.time + pace * (marks[call].miles - from.miles);
    };
    double worst = 0;
    std::size_t at = first;
    for (std::size_t call = first + 1; call < last; ++call) {
      const double time = arrival(call);
      const double violation = std::max(marks[call].earliest - time, time - marks[call].latest);
      if (violation > worst) {
        worst = violation;
        at = call;
      }
    }
    if (at == first) {
      const double speed = std::max(1 / pace, voyage.vessel.speed.min);
      tonnes += curve.rate * std::pow(speed / curve.speed, curve.exponent) * distance / speed / 24;
    } else {
      marks[at].time = std::clamp(arrival(at), marks[at].earliest, marks[at].latest);
      stretches.emplace_back(first, at);
      stretches.emplace_back(at, last);
    }
  }
  return tonnes * voyage.fuels.at(voyage.vessel.fuel).price;
}

}  // namespace slowsteam::bench
