// A small outline of the land, for maps.
#pragma once

#include "inputs.hpp"

namespace slowsteam::generator {

/// A JSON array of rings, to be filled even-odd. Each is [lon, lat, dlon, dlat, ...] in twentieths
/// of a degree: its first point, then the steps. None leaves the longitudes -180 to 180.
std::string land_outline(const std::vector<Ring>& coasts);

}  // namespace slowsteam::generator
