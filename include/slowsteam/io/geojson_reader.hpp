// A user's own sea lanes and emission control areas, from GeoJSON.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "slowsteam/sea/network.hpp"
#include "slowsteam/sea/zones.hpp"

namespace slowsteam::io {

/// Every LineString and MultiLineString, each with its feature's `passage` property.
/// `file` only names the text in an InputError.
[[nodiscard]] sea::Network parse_network(std::string_view text, const std::string& file = "");

/// Every Polygon and MultiPolygon, each with its feature's `name` property.
[[nodiscard]] std::vector<sea::Zone> parse_zones(std::string_view text,
                                                 const std::string& file = "");

}  // namespace slowsteam::io
