#pragma once

#include <optional>
#include <string_view>

namespace slowsteam::detail {

/// Tonnes of CO2 per tonne of a fuel in config/fuels.csv.
std::optional<double> known_co2_factor(std::string_view fuel);

}  // namespace slowsteam::detail
