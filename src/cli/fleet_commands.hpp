#pragma once

#include "cli/command.hpp"

namespace slowsteam::cli {

[[nodiscard]] Command route_command();
[[nodiscard]] Command check_command();

}  // namespace slowsteam::cli
