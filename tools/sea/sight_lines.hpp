// The edges across open sea.
#pragma once

#include "waypoints.hpp"

namespace slowsteam::generator {

/// Joins the waypoints that see each other and at both of which a shortest way could turn, unless
/// two shorter edges do as well.
void add_sight_lines(const LandMask& mask, Sketch& sketch);

}  // namespace slowsteam::generator
