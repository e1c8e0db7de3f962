// What the program says about itself, all from the declarations of its commands.
#pragma once

#include <string>

#include "cli/command.hpp"

namespace slowsteam::cli {

[[nodiscard]] std::string program_help();
[[nodiscard]] std::string command_help(const Command& command);
/// "slowsteam plan VOYAGE [options]"
[[nodiscard]] std::string usage(const Command& command);
/// In roff, for man(1).
[[nodiscard]] std::string manual_page();

}  // namespace slowsteam::cli
