// Completion scripts, from the declarations of the commands.
#pragma once

#include <string>

namespace slowsteam::cli {

[[nodiscard]] std::string bash_completion();
[[nodiscard]] std::string zsh_completion();
[[nodiscard]] std::string fish_completion();

}  // namespace slowsteam::cli
