#pragma once

#include "cli/command.hpp"

namespace slowsteam::cli {

[[nodiscard]] Command plan_command();
[[nodiscard]] Command replan_command();
[[nodiscard]] Command sweep_command();

}  // namespace slowsteam::cli
