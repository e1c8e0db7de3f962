#include <sstream>

#include "cli/desk.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

/// The names of the entries that a help text lists two spaces in.
std::vector<std::string> listed_in(const std::string& help) {
  std::vector<std::string> names;
  std::istringstream lines(help);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("  ") || line[2] == ' ' || line.starts_with("  slowsteam")) continue;
    std::istringstream words(line);
    words >> names.emplace_back();
    if (names.back().ends_with(',')) words >> names.back();
  }
  return names;
}

}  // namespace

TEST_CASE("wrong usage is exit 2, with the way to mend it") {
  Desk().expect({
      {"slowsteam", 2, {}, {"Usage: slowsteam COMMAND"}},
      {"slowsteam --help", 0, {"plan", "Exit codes"}},
      {"slowsteam help route", 0, {"--time-limit"}},
      {"slowsteam --version", 0, {"slowsteam 1."}},
      {"slowsteam paln", 2, {}, {"did you mean plan?"}},
      {"slowsteam plan", 2, {}, {"VOYAGE is missing", "Usage: slowsteam plan VOYAGE"}},
      {"slowsteam plan voyage.yaml dated.yaml", 2, {}, {"'dated.yaml' is one argument too many"}},
      {"slowsteam plan voyage.yaml --segmnets", 2, {}, {"did you mean --segments?"}},
      {"slowsteam plan voyage.yaml --format xml", 2, {}, {"not one of text, json"}},
      {"slowsteam plan voyage.yaml --format", 2, {}, {"--format: needs a value"}},
      {"slowsteam plan voyage.yaml -o --segments", 2, {}, {"--output: needs a value"}},
      {"slowsteam plan --output= voyage.yaml", 2, {}, {"--output: needs a value"}},
      {"slowsteam plan voyage.yaml --segments=no", 2, {}, {"takes no value"}},
      {"slowsteam --format json plan voyage.yaml", 2, {}, {"the command comes first"}},
      {"slowsteam plan voyage.yaml --avoid suez", 0, {"78,935"}, {"--avoid: has no effect"}},
      {"slowsteam plan voyage.yaml -o a -o b", 2, {}, {"more than once"}},
      {"slowsteam plan voyage.yaml -o ''", 2, {}, {"empty"}},
      {"slowsteam plan absent.yaml", 2, {}, {"absent.yaml"}},
      {"cp voyage.yaml ./-v.yaml; slowsteam plan --format=JSON -- -v.yaml", 0, {"optimal"}},
  });
}

TEST_CASE("init writes starters that run, and spares a file that exists") {
  Desk().expect({
      {"slowsteam init voyage | slowsteam plan -", 0, {"This plan saves"}},
      {"slowsteam init fleet -o new.yaml; slowsteam route new.yaml --iterations 20",
       0,
       {"Total cost"}},
      {"slowsteam init voyage -o new.yaml", 2, {}, {"--force"}},
      {"slowsteam validate new.yaml", 0, {"valid fleet"}},
      {"slowsteam init voyage -o new.yaml --force; slowsteam validate new.yaml",
       0,
       {"valid voyage"}},
  });
}

TEST_CASE("validate lists every error at once") {
  const Desk desk;
  desk.expect({
      {"slowsteam validate voyage.yaml", 0, {"voyage.yaml is a valid voyage of 3 calls."}},
      {"slowsteam validate tramp.txt", 0, {"fleet of 1 vessel and 1 cargo."}},
      {"slowsteam validate voyage.yaml --set calls.B.window.1=5", 0, {"1 warning"}, {"infeasible"}},
      {"sed 's/stay/stya/; s/rate: 24/rate: lots/' voyage.yaml >bad.yaml; slowsteam validate "
       "bad.yaml",
       2,
       {},
       {"error: bad.yaml:4: ", "error: bad.yaml:9: "}},
  });
  const Json verdict = desk.json("slowsteam validate bad.yaml", 2);
  CHECK(verdict["status"] == "invalid");
  check_numbers(verdict, {{"/errors/0/line", 4}, {"/errors/1/line", 9}});
}

TEST_CASE("the manual, the completions and the docs have every option of the help") {
  const Desk desk;
  const std::string manual = desk.run("slowsteam manual | tr -d '\\\\'").out;
  const std::string zsh = desk.run("slowsteam completion zsh").out;
  const std::string fish = desk.run("slowsteam completion fish | sed 's/ -l / --/'").out;
  const std::string docs = desk.run("cat \"$SOURCE\"/docs/*.md").out;
  desk.expect({{"slowsteam completion bash -o complete.bash"}});
  const std::vector<std::string> commands = listed_in(desk.run("slowsteam --help").out);
  REQUIRE(commands.size() >= 9);
  for (const std::string& command : commands) {
    const std::string bash = desk.run(". complete.bash; COMP_WORDS=(slowsteam " + command +
                                      " --); COMP_CWORD=2; _slowsteam; echo ${COMPREPLY[@]}")
                                 .out;
    CHECK(docs.find("`" + command) != std::string::npos);
    for (const std::string& option : listed_in(desk.run("slowsteam " + command + " -h").out)) {
      if (!option.starts_with("--")) continue;
      INFO(command << " " << option);
      for (const std::string* text : {&manual, &bash, &zsh, &fish, &docs}) {
        CHECK(text->find(option) != std::string::npos);
      }
    }
  }
}

}  // namespace slowsteam::test
