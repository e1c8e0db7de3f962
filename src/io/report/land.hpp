#pragma once

#include <vector>

#include "io/report/track.hpp"

namespace slowsteam::io::report {

/// The world's coasts, cut at 180 degrees, to be filled even-odd.
const std::vector<Track>& land_rings();

}  // namespace slowsteam::io::report
