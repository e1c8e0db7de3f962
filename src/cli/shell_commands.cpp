#include "cli/shell_commands.hpp"

#include "cli/invocation.hpp"
#include "cli/shell/completion.hpp"
#include "cli/shell/help.hpp"

namespace slowsteam::cli {

Command completion_command() {
  return {.name = "completion",
          .summary = "a completion script for a shell",
          .description = "Prints a script with which a shell completes commands and options.",
          .options = {{.name = "SHELL", .help = "The shell", .choices = {"bash", "zsh", "fish"}}},
          .formats = {},
          .examples = {"bash -o slowsteam.bash"},
          .run = [](Invocation& invocation) -> Outcome {
            const std::string shell = invocation.text("SHELL");
            if (shell == "bash") return {bash_completion()};
            return {shell == "zsh" ? zsh_completion() : fish_completion()};
          }};
}

Command manual_command() {
  return {.name = "manual",
          .summary = "the manual page",
          .description = "Prints the manual page in roff, for man.",
          .formats = {},
          .examples = {"-o slowsteam.1"},
          .run = [](Invocation&) -> Outcome { return {manual_page()}; }};
}

}  // namespace slowsteam::cli
