#pragma once

#include "cli/command.hpp"

namespace slowsteam::cli {

/// A bare resource allocation problem.
[[nodiscard]] Command rapnc_command();

}  // namespace slowsteam::cli
