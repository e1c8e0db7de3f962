// Vessels that sail alike, and the legs that they can need.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "slowsteam/routing/fleet.hpp"

namespace slowsteam::routing::detail {

/// Indices of vessels that differ in nothing but their names and starts.
using Sisters = std::vector<std::size_t>;

[[nodiscard]] std::vector<Sisters> sister_groups(const Fleet& fleet);

/// Pairs of ports, without those that the windows rule out at any speed.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> needed_legs(const Fleet& fleet,
                                                                           const Sisters& sisters);

}  // namespace slowsteam::routing::detail
