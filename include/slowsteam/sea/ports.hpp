// The built-in list of ports.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "slowsteam/sea/position.hpp"

namespace slowsteam::sea {

struct Port {
  std::string code{};  ///< UN/LOCODE. Empty for a place given as "lat,lon".
  std::string name{};
  std::string country{};
  Position position{};
};

/// In order of code.
[[nodiscard]] std::span<const Port> ports();

/// By UN/LOCODE ("NLRTM"), name ("Rotterdam", "Portland, United States") or "lat,lon"; case and
/// accents do not matter. Throws InputError with the candidates for an unknown or ambiguous name.
[[nodiscard]] Port find_port(std::string_view text);

}  // namespace slowsteam::sea
