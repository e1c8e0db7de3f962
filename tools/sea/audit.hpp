// Checks of the finished lanes. Each throws std::runtime_error, naming the places at fault.
#pragma once

#include "waypoints.hpp"

namespace slowsteam::generator {

/// Against the coastlines themselves, with no use of the mask that the edges were made on.
void require_no_land_crossed(const std::vector<Ring>& coasts, const Sketch& sketch);

/// Every waypoint can be reached from every other.
void require_connected(const Sketch& sketch);

}  // namespace slowsteam::generator
