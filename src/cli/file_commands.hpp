#pragma once

#include "cli/command.hpp"

namespace slowsteam::cli {

[[nodiscard]] Command validate_command();
[[nodiscard]] Command init_command();

}  // namespace slowsteam::cli
