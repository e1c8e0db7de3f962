#include <array>
#include <cstddef>
#include <utility>

#include "cli/command.hpp"
#include "cli/distance_command.hpp"
#include "cli/file_commands.hpp"
#include "cli/fleet_commands.hpp"
#include "cli/rapnc_command.hpp"
#include "cli/shell_commands.hpp"
#include "cli/voyage_commands.hpp"

namespace slowsteam::cli {
namespace {

void add_shared_options(Command& command) {
  if (command.formats.size() > 1) {
    Option format{.name = "--format", .help = "The form of the result (default: text)"};
    for (const Format choice : command.formats) format.choices.emplace_back(format_name(choice));
    command.options.push_back(std::move(format));
  }
  command.options.push_back({.name = "--output",
                             .value = "FILE",
                             .help = "Write the result to FILE, whole or not at all",
                             .file = Option::File::output,
                             .letter = 'o'});
  command.options.push_back({.name = "--help", .help = "Show this help", .letter = 'h'});
}

}  // namespace

std::string_view format_name(Format format) {
  constexpr std::array<std::string_view, 5> kNames{"text", "json", "csv", "html", "geojson"};
  return kNames.at(static_cast<std::size_t>(format));
}

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> list;
    list.push_back(plan_command());
    list.push_back(replan_command());
    list.push_back(sweep_command());
    list.push_back(route_command());
    list.push_back(check_command());
    list.push_back(distance_command());
    list.push_back(rapnc_command());
    list.push_back(validate_command());
    list.push_back(init_command());
    list.push_back(completion_command());
    list.push_back(manual_command());
    for (Command& command : list) add_shared_options(command);
    return list;
  }();
  return all;
}

}  // namespace slowsteam::cli
