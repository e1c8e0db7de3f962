// Emission control areas.
#pragma once

#include <string>
#include <vector>

#include "slowsteam/sea/position.hpp"

namespace slowsteam::sea {

/// A polygon whose sides are straight in longitude and latitude, as in GeoJSON.
struct Zone {
  std::string name{};
  std::vector<std::vector<Position>> rings{};  ///< The outline, then any holes.
};

/// Approximate outlines of the Baltic, North Sea, Mediterranean, North American and US Caribbean
/// areas.
[[nodiscard]] const std::vector<Zone>& emission_control_areas();

}  // namespace slowsteam::sea
