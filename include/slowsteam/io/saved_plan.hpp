// A fleet's plan, read back.
#pragma once

#include "slowsteam/io/input.hpp"
#include "slowsteam/routing/schedule.hpp"

namespace slowsteam::io {

/// From the JSON of a FleetResult, for SearchOptions::start or check_schedule(). Only the names of
/// vessels, cargoes and actions are needed. Throws InputError.
[[nodiscard]] routing::Schedule parse_schedule(const Input& input);

}  // namespace slowsteam::io
