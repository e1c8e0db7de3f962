#include "voyage/leg/exact_leg.hpp"

#include <algorithm>

#include "voyage/leg/steady_speed.hpp"

namespace slowsteam::detail {

PriceRange ExactLeg::unbent_range(double price, double rounding) const {
  PriceRange range;
  packets_.for_each_curved([&](const auto& packet) {
    for (std::size_t lane = 0; lane < packet.count; ++lane) {
      const double slow = packet.slow_price[lane];
      const double fast = packet.fast_price[lane];
      if (price > slow + rounding) range.low = std::max(range.low, std::min(price, fast));
      if (price < fast - rounding) range.high = std::min(range.high, std::max(price, slow));
    }
  });
  return range;
}

void ExactLeg::add_steady_play(double price, double speed, SteadyPlay& play) const {
  for (const StepPacket& packet : packets_.steps) {
    for (std::size_t lane = 0; lane < packet.count; ++lane) {
      if (packet.price[lane] != price) continue;
      const double slowest = packet.slowest[lane];
      const double fastest = packet.fastest[lane];
      play.speeds = {std::min(play.speeds.min, slowest), std::max(play.speeds.max, fastest)};
      if (speed <= slowest) {
        play.hours += packet.hours[lane];
      } else if (speed <= fastest) {
        const double pace = 1 / (speed + packet.current[lane]);
        const double hours = packet.distance[lane] * pace;
        play.hours += hours * (fastest - speed) / (fastest + packet.current[lane]);
        play.slope += hours * pace;
      }
    }
  }
}

void ExactLeg::speeds(double price, double hours, std::span<double> speeds,
                      std::span<double> slopes) const {
  std::ranges::copy(top_speeds_, speeds.begin());
  kernels::speeds(packets_, price, speeds.data(), slopes.data());
  Response response;
  respond(price, response);
  const double spare = hours - response.hours;

  double steady = spare > 0 ? 0 : kInfinity;
  if (spare > 0 && spare < response.play) {
    steady = steady_speed(spare, [&](double speed) {
      SteadyPlay play;
      add_steady_play(price, speed, play);
      return play;
    });
  }
  for (const StepPacket& packet : packets_.steps) {
    for (std::size_t lane = 0; lane < packet.count; ++lane) {
      const bool tied = packet.price[lane] == price;
      if (packet.price[lane] < price || (tied && steady >= packet.fastest[lane])) continue;
      double& speed = speeds[packet.segment[lane]];
      speed = std::min(speed, std::max(tied ? steady : 0, packet.slowest[lane]));
    }
  }

  // What the price could not resolve goes to the curved segments, as one more Newton step would.
  const double left_over = spare - std::clamp(spare, 0.0, response.play);
  const double fall = response.slope > 0 ? left_over / response.slope : 0;
  packets_.for_each_curved([&](const auto& packet) {
    for (std::size_t lane = 0; lane < packet.count; ++lane) {
      double& speed = speeds[packet.segment[lane]];
      const double ground = speed + packet.current[lane];
      const double more = fall * slopes[packet.segment[lane]] * ground / packet.distance[lane];
      speed = std::clamp(speed - ground * more / (1 + more), packet.slowest[lane],
                         packet.fastest[lane]);
    }
  });
}

}  // namespace slowsteam::detail
