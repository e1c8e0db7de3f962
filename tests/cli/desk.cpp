#include "cli/desk.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <sstream>

#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

constexpr const char* kVoyageHead = R"(name: Trial
vessel:
  speed: {min: 10, max: 15}
  consumption: {power: {speed: 12, rate: 24}}
  fuel: VLSFO
fuels: {VLSFO: {price: 500}}
)";

constexpr const char* kCallsInHours = R"(calls:
  - {port: A, depart: 0}
  - {port: B, leg: [{distance: 700}, {distance: 500}], window: [null, 100], stay: 10}
  - {port: C, leg: 1000, window: [220, 240]}
)";

constexpr const char* kCallsWithDates = R"(calls:
  - {port: A, depart: "2027-03-01T00:00Z"}
  - {port: B, leg: 1200, window: [null, "2027-03-05T12:00"], stay: 10, timezone: Asia/Shanghai}
  - {port: C, leg: 1000, window: ["2027-03-10T04:00Z", "2027-03-11T00:00Z"]}
)";

constexpr const char* kFleet = R"(fuels: {VLSFO: {price: 500}}
vessels:
  - name: Aurora
    start: {port: A, time: 0}
    capacity: 30000
    speed: {min: 10, max: 15}
    consumption: {power: {speed: 12, rate: 24}}
    fuel: VLSFO
cargoes:
  - name: Wheat
    tonnes: 30000
    load: {port: A, window: [0, 0]}
    discharge: {port: B, window: [0, 100]}
  - name: Ore
    tonnes: 90000
    load: {port: A, window: [0, 500]}
    discharge: {port: B, window: [0, 900]}
    spot_cost: 7000
lanes:
  - {from: A, to: B, leg: 1200}
)";

constexpr const char* kTramp = R"(% number of nodes
2
% number of vehicles
1
% for each vehicle: vehicle index, home node, starting time, capacity
1,1,0,100
% number of calls
1
% for each vehicle, the calls it may carry
1,1
% for each call
1,1,2,50,9000,0,10,0,500
% travel times and costs
1,1,1,0,0
1,1,2,100,1000
1,2,1,100,1000
1,2,2,0,0
% node times and costs
1,1,5,30,5,40
% EOF
)";

std::string single_spaced(const std::string& text) {
  std::istringstream words(text);
  std::string joined;
  for (std::string word; words >> word;) joined += word + " ";
  return joined;
}

void check_stream(const std::string& said, const std::vector<std::string>& phrases) {
  if (phrases.empty()) CHECK(said.empty());
  for (const std::string& phrase : phrases)
    CHECK_THAT(single_spaced(said), ContainsSubstring(phrase));
}

}  // namespace

Desk::Desk() {
  write("voyage.yaml", std::string(kVoyageHead) + kCallsInHours);
  write("dated.yaml", std::string(kVoyageHead) + kCallsWithDates);
  write("fleet.yaml", kFleet);
  write("tramp.txt", kTramp);
}

Run Desk::run(const std::string& line) const {
  const std::string program = SLOWSTEAM_PROGRAM;
  const std::string script = "cd '" + path("") + "' || exit\nexec </dev/null >.out 2>.err\nPATH='" +
                             program.substr(0, program.rfind('/')) + "':$PATH\nSOURCE='" +
                             source_path("") + "'\n" + line;
  const std::array<const char*, 4> words{"bash", "-c", script.c_str(), nullptr};
  pid_t shell = 0;
  REQUIRE(posix_spawnp(&shell, "bash", nullptr, nullptr, const_cast<char* const*>(words.data()),
                       environ) == 0);
  int status = 0;
  waitpid(shell, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
}

Json Desk::json(const std::string& line, int exit) const {
  const Run result = run(line + " --format json");
  INFO(line << "\n" << result.err);
  REQUIRE(result.exit == exit);
  return Json::parse(result.out);
}

void Desk::expect(std::initializer_list<Expectation> expectations) const {
  for (const Expectation& expected : expectations) {
    const Run result = run(expected.line);
    INFO(expected.line << "\nout: " << result.out << "\nerr: " << result.err);
    CHECK(result.exit == expected.exit);
    check_stream(result.out, expected.out);
    check_stream(result.err, expected.err);
  }
}

void check_numbers(const Json& json,
                   std::initializer_list<std::pair<const char*, double>> expectations) {
  for (const auto& [pointer, value] : expectations) {
    INFO(pointer);
    CHECK(json.at(Json::json_pointer(pointer)).get<double>() ==
          Approx(value).epsilon(1e-8).margin(1e-8));
  }
}

}  // namespace slowsteam::test
