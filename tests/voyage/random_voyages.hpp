// Made-up voyages, thick with the cases that go wrong: ties, fixed speeds, zero widths and waiting.
#pragma once

#include "slowsteam/voyage/voyage.hpp"
#include "support/random.hpp"

namespace slowsteam::test {

/// With no calls.
Voyage random_vessel(Random& random);
Segment random_segment(Random& random);
std::vector<Segment> random_leg(Random& random);
/// Around a time that the vessel can make.
Window random_window(Random& random, double time);
/// Of a leg, at one speed within each segment's limits.
double leg_hours(const Vessel& vessel, const std::vector<Segment>& leg, double speed);
/// Feasible.
Voyage random_voyage(Random& random, int most_calls);

/// 1,200 miles at a cubic 40 t a day at 15 knots, with the call's window left open.
Voyage plain_voyage();

/// Whether two costs agree, to a relative tolerance and a millionth of the currency.
bool same_cost(double a, double b, double tolerance = 1e-9);

}  // namespace slowsteam::test
