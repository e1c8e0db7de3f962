#pragma once

#include "slowsteam/voyage/voyage.hpp"

namespace slowsteam::bench {

/// The least cost by the recursive smoothing algorithm of Norstad, Fagerholt and Laporte: sail at
/// one speed, fix the most violated window, and repeat on both sides. It needs a feasible voyage
/// with one power curve, one fuel, one plain segment a leg, closed windows and no cost of time.
double recursive_smoothing(const Voyage& voyage);

}  // namespace slowsteam::bench
