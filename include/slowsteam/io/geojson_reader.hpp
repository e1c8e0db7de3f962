// A user's own sea lanes and emission control areas, from GeoJSON. Bad input throws InputError.
#pragma once

#include <vector>

#include "slowsteam/io/input.hpp"
#include "slowsteam/sea/network.hpp"
#include "slowsteam/sea/zones.hpp"

namespace slowsteam::io {

/// Every LineString and MultiLineString, each with its feature's `passage` property.
[[nodiscard]] sea::Network parse_network(const Input& input);

/// Every Polygon and MultiPolygon, each with its feature's `name` property.
[[nodiscard]] std::vector<sea::Zone> parse_zones(const Input& input);

}  // namespace slowsteam::io
