#pragma once

#include "cli/command.hpp"

namespace slowsteam::cli {

[[nodiscard]] Command completion_command();
[[nodiscard]] Command manual_command();

}  // namespace slowsteam::cli
