#include "voyage/leg/price_curve.hpp"

#include <cmath>

#include "support/catch.hpp"
#include "voyage/random_voyages.hpp"

namespace slowsteam::test {

TEST_CASE("a cached leg is within its stated error of the segments") {
  double worst = 0;
  double worst_hours = 0;
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    Voyage voyage = random_vessel(random);
    if (seed % 4 == 0) {
      voyage.vessel.consumption = PowerCurve{14, 30, random.uniform(1.1, 5)};
      voyage.vessel.speed.min = 0;
    }
    detail::Faults faults;
    detail::Rates rates;
    rates.read(voyage.vessel, voyage.fuels, 0, faults);
    detail::ExactLeg leg;
    rates.for_each_stretch(random_leg(random), {}, faults, [&](std::size_t, const auto& stretch) {
      leg.add(stretch, {rates.tariff(stretch, 1, 1).weight, 0});
    });
    leg.finish();
    const detail::PriceCurve curve(leg);
    for (int probe = 0; probe < 300; ++probe) {
      const double price = std::pow(10, random.uniform(1, 4.3)) - 100;
      detail::Response exact;
      leg.respond(price, exact);
      detail::Response cached;
      curve.respond(price, {}, cached);
      const double size = exact.value - price * exact.hours + std::abs(price) * exact.hours;
      if (size > 0) worst = std::max(worst, std::abs(cached.value - exact.value) / size);
      if (exact.hours > 0) {
        worst_hours = std::max(worst_hours, std::abs(cached.hours / exact.hours - 1));
      }
    }
  }
  CHECK(worst <= 1e-10);
  CHECK(worst_hours <= 1e-7);
}

}  // namespace slowsteam::test
