#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "cli/desk.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

/// Runs an endless search on a terminal, and types Ctrl-C once its progress shows.
Run interrupt_search(const std::string& fleet, const std::string& output) {
  int terminal = -1;
  const pid_t child = forkpty(&terminal, nullptr, nullptr, nullptr);
  REQUIRE(child >= 0);
  if (child == 0) {
    setenv("TERM", "xterm", 1);
    execl(SLOWSTEAM_PROGRAM, "slowsteam", "route", fleet.c_str(), "--time-limit=600", "--threads=1",
          "--format=json", "-o", output.c_str(), nullptr);
    _exit(127);
  }
  constexpr int kPatienceMs = 60'000;
  Run run;
  bool typed = false;
  std::array<char, 4096> buffer{};
  for (pollfd ready{terminal, POLLIN, 0};;) {
    if (poll(&ready, 1, kPatienceMs) == 0) kill(child, SIGKILL);
    const ssize_t count = read(terminal, buffer.data(), buffer.size());
    if (count <= 0) break;
    run.err.append(buffer.data(), count);
    if (!typed && run.err.find("Ctrl-C") != std::string::npos)
      typed = write(terminal, "\3", 1) == 1;
  }
  int status = 0;
  waitpid(child, &status, 0);
  close(terminal);
  run.exit = WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  return run;
}

}  // namespace

TEST_CASE("route gives a schedule for each vessel, and a reason for each cargo left") {
  const Desk desk;
  const Json plan = desk.json("slowsteam route fleet.yaml --iterations 20 --threads 1");
  CHECK(plan["status"] == "feasible");
  CHECK(plan["routes"][0]["vessel"] == "Aurora");
  CHECK(!plan["routes"][0]["calls"][0].contains("cargo"));
  CHECK(plan["routes"][0]["calls"][2]["action"] == "discharge");
  CHECK(plan["unserved"][0]["reason"] == "too large");
  check_numbers(plan, {{"/format_version", 1},
                       {"/cost/total", 57000},
                       {"/cost/spot", 7000},
                       {"/routes/0/cost/total", 50000},
                       {"/routes/0/calls/2/segments/0/speed", 12},
                       {"/stats/threads", 1}});
  const std::string route = "slowsteam route fleet.yaml --iterations 20";
  desk.expect({
      {route,
       0,
       {"A load Wheat 30,000", "B discharge Wheat 0 1,200 12.00", "Ore 7,000 too large",
        "Total cost 57,000"}},
      {route + " --format csv", 0, {"Aurora,2,B,Wheat,discharge,1200,", ",,,Ore,unserved,"}},
      {route + " --set cargoes.0.tonnes=40000", 3, {"Wheat must go too large", "Incomplete"}},
      {"slowsteam route fleet.yaml --time-limit 0.05 --preset quick", 0, {"Total cost 57,000"}},
      {"echo 'effort: 0.01' >p.yaml; slowsteam route fleet.yaml --preset p.yaml", 0, {"57,000"}},
      {route + " --preset p.yaml -o p.yaml", 2, {}, {"is an input"}},
      {route + " --preset quik", 2, {}, {"quick"}},
      {route + " --seed -1", 2, {}, {"--seed: '-1' is not a whole number"}},
      {route + " --threads 99999", 2, {}, {"--threads"}},
      {route + " --time-limit nan", 2, {}, {"--time-limit"}},
      {route + " --speed-range 1:2", 2, {}, {"tramp benchmark"}},
      {"slowsteam route voyage.yaml", 2, {}, {"slowsteam plan"}},
      {"slowsteam plan fleet.yaml", 2, {}, {"slowsteam route"}},
  });
}

TEST_CASE("route reads the tramp format, at a free pace if asked") {
  const Desk desk;
  const std::string route = "slowsteam route tramp.txt --iterations 20";
  check_numbers(desk.json(route), {{"/cost/total", 1070}});
  check_numbers(desk.json(route + " --speed-range 0.5:1.2"),
                {{"/cost/total", 320}, {"/routes/0/calls/2/segments/0/speed", 0.5}});
  desk.expect({{route, 0, {"Aboard t Pace Arrival", "2 discharge 1 0 1.00 105.0"}},
               {route + " --speed-range 2:1", 2, {}, {"LOW:HIGH"}},
               {route + " --avoid suez", 2, {}, {"--avoid: does not apply"}}});
}

TEST_CASE("a seed gives one plan, which check accepts and --start keeps") {
  const Desk desk;
  const std::string fleet = " \"$SOURCE\"/tests/cases/fleet/atlantic-3x7.yaml";
  const std::string route = "slowsteam route" + fleet + " --iterations 200 --seed 7 --threads 2";
  const Json plan = desk.json(route);
  CHECK(desk.json(route)["routes"] == plan["routes"]);
  desk.write("plan.json", plan.dump());
  const double cost = plan["cost"]["total"];
  check_numbers(desk.json("slowsteam check" + fleet + " plan.json"), {{"/cost/total", cost}});
  const Json again = desk.json("slowsteam route" + fleet + " --start plan.json --iterations 1");
  check_numbers(again, {{"/start/cost", cost}});
  CHECK(again["cost"]["total"] <= cost * (1 + 1e-9));
}

TEST_CASE("check names violations, and --start says what it repaired") {
  const Desk desk;
  Json plan = desk.json("slowsteam route fleet.yaml --iterations 20");
  desk.write("plan.json", plan.dump());
  plan["cost"]["total"] = 1;
  desk.write("cheap.json", plan.dump());
  plan["cost"].erase("total");
  plan["routes"][0]["calls"][2]["port"] = "C";
  desk.write("astray.json", plan.dump());
  plan["format_version"] = 2;
  desk.write("newer.json", plan.dump());
  const std::string sooner = " --set 'cargoes.0.discharge.window=[0, 50]'";
  CHECK(desk.json("slowsteam check fleet.yaml plan.json" + sooner, 3)["violations"][0]["kind"] ==
        "window");
  desk.expect({
      {"slowsteam check fleet.yaml - <plan.json", 0, {"The plan is valid", "Total 57,000.00"}},
      {"slowsteam check fleet.yaml cheap.json", 3, {"1 violation"}},
      {"slowsteam check fleet.yaml astray.json --format json", 3, {R"("kind": "port")"}},
      {"slowsteam check fleet.yaml newer.json", 2, {}, {"newer.json:1: format_version"}},
      {"slowsteam check fleet.yaml fleet.yaml", 2, {}, {"'routes' is missing"}},
      {"slowsteam route fleet.yaml --iterations 20 --start plan.json" + sooner,
       3,
       {"did not fit", "Wheat Aurora no vessel"}},
      {"slowsteam route fleet.yaml --start plan.json -o plan.json", 2, {}, {"is an input"}},
  });
}

TEST_CASE("a terminal shows progress, and Ctrl-C gives the best plan so far") {
  const Desk desk;
  const std::string fleet = source_path("tests/cases/fleet/atlantic-3x7.yaml");
  const Run run = interrupt_search(fleet, desk.path("best.json"));
  INFO(run.err);
  REQUIRE(run.exit == 0);
  CHECK_THAT(run.err, ContainsSubstring("best plan so far"));
  CHECK(Json::parse(desk.read("best.json"))["stats"]["interrupted"] == true);
  desk.expect({{"slowsteam check '" + fleet + "' best.json", 0, {"The plan is valid"}}});
}

}  // namespace slowsteam::test
