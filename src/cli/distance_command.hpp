#pragma once

#include "cli/command.hpp"

namespace slowsteam::cli {

/// The way by sea between two ports or points.
[[nodiscard]] Command distance_command();

}  // namespace slowsteam::cli
