#pragma once

#include <string>
#include <vector>

#include "cli/invocation.hpp"

namespace slowsteam::cli {

/// Reads the words that follow the command's name. Throws InputError for wrong usage, unless they
/// ask for --help.
[[nodiscard]] Invocation parse(const Command& command, std::vector<std::string> words);

}  // namespace slowsteam::cli
