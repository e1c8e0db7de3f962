// The text format of the tramp shipping benchmark of Hemmati, Hvattum, Fagerholt and Norstad.
#pragma once

#include <string_view>

#include "slowsteam/io/fleet_scenario.hpp"
#include "slowsteam/io/input.hpp"

namespace slowsteam::io {

/// Whether these bytes begin as a tramp file does, and not as YAML or JSON.
[[nodiscard]] bool is_tramp(std::string_view bytes);

/// Vessels, cargoes and ports are named by their numbers. At s times its listed pace, with s in
/// `pace`, an arc takes time / s and costs cost * s^2. Costs appear as tonnes of a fuel priced 1
/// that has no CO2. Throws InputError with the line.
[[nodiscard]] FleetScenario parse_tramp(const Input& input, SpeedRange pace = {1, 1});

}  // namespace slowsteam::io
