// Runs the real program from a shell, in a scratch folder.
#pragma once

#include <initializer_list>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "support/paths.hpp"

namespace slowsteam::test {

using Json = nlohmann::json;

struct Run {
  int exit = 0;
  std::string out{};
  std::string err{};
};

/// A command line, its exit code, and what it must say on each stream, with runs of white space
/// taken as one space. A stream of which nothing is expected must be empty.
struct Expectation {
  std::string line{};
  int exit = 0;
  std::vector<std::string> out{};
  std::vector<std::string> err{};
};

/// It starts with these made-up files, whose optima can be worked out by hand:
///
/// voyage.yaml  (v / 12)^3 tonnes an hour at 500. A to B is 1,200 miles in 100 hours: 12 knots and
///              50,000. After a stay of 10, C is 1,000 miles on at the minimum of 10 knots, with a
///              wait of 10.
/// dated.yaml   The same from 1 March 2027, with a time zone at B.
/// fleet.yaml   That vessel carries Wheat from A to B for 50,000. Ore is too large (spot 7,000).
/// tramp.txt    One vessel, one cargo, and one arc of 100 hours that costs 1,000.
class Desk : public ScratchFolder {
 public:
  Desk();

  [[nodiscard]] Run run(const std::string& line) const;
  /// Adds --format json, and checks the exit code.
  [[nodiscard]] Json json(const std::string& line, int exit = 0) const;
  void expect(std::initializer_list<Expectation> expectations) const;
  [[nodiscard]] std::string read(const std::string& name) const { return read_file(path(name)); }
};

/// Checks numbers to 1e-8 relative, by their JSON pointers.
void check_numbers(const Json& json,
                   std::initializer_list<std::pair<const char*, double>> expectations);

inline constexpr double kSlowLegCost = 500 * 100 * (10.0 / 12) * (10.0 / 12) * (10.0 / 12);

}  // namespace slowsteam::test
