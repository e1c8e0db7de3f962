#include "cli/desk.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {

TEST_CASE("-o writes what standard output would get") {
  Desk().expect({
      {"slowsteam plan voyage.yaml -o out.txt && slowsteam plan voyage.yaml | cmp - out.txt"},
      {"slowsteam plan voyage.yaml -o - | cmp - out.txt"},
      {"echo old >log; slowsteam plan voyage.yaml -o log >>log; cat log", 0, {"old Trial"}},
      {"mkfifo pipe; cat pipe & slowsteam plan voyage.yaml -o pipe; wait; test -p pipe",
       0,
       {"Trial"}},
      {"chmod 640 out.txt; slowsteam plan dated.yaml -o out.txt; stat -c %a out.txt", 0, {"640"}},
      {"umask 027; slowsteam plan dated.yaml -o new.txt; stat -c %a new.txt", 0, {"640"}},
      {"ln -s target link; slowsteam plan voyage.yaml -o link; test -L link && cat target",
       0,
       {"Trial"}},
      {"slowsteam plan voyage.yaml -o out.json", 0, {}, {"add --format json"}},
  });
}

TEST_CASE("-o never overwrites an input") {
  const Desk desk;
  const std::string voyage = desk.read("voyage.yaml");
  const std::string calls = "port,leg\nA,\nB,100\n";
  desk.write("calls.csv", calls);
  desk.write("table.yaml", voyage.substr(0, voyage.find("calls:")) + "calls: calls.csv\n");
  desk.write("changes.yaml", "- {set: {calls: calls.csv}}\n");
  for (const char* line : {
           "slowsteam plan voyage.yaml -o ./voyage.yaml",
           "ln -s voyage.yaml soft; slowsteam plan voyage.yaml -o soft",
           "ln voyage.yaml hard; slowsteam plan hard -o voyage.yaml",
           "slowsteam plan - -o voyage.yaml <voyage.yaml",
           "slowsteam plan table.yaml --format csv -o calls.csv",
           "slowsteam plan voyage.yaml --set calls=calls.csv --format csv -o calls.csv",
           "slowsteam replan voyage.yaml changes.yaml -o changes.yaml",
           "slowsteam replan voyage.yaml changes.yaml --format csv -o calls.csv",
           "slowsteam validate table.yaml --format json -o calls.csv",
       }) {
    desk.expect({{line, 2, {}, {"is an input"}}});
  }
  CHECK(desk.read("voyage.yaml") == voyage);
  CHECK(desk.read("calls.csv") == calls);
}

TEST_CASE("-o writes whole or not at all") {
  const Desk desk;
  desk.write("kept", "old");
  const std::string large =
      "slowsteam plan \"$SOURCE\"/tests/cases/voyage/route-300.yaml --segments";
  desk.expect({
      {"ulimit -f 4; " + large + " -o kept", 1, {}, {"cannot write kept: File too large"}},
      {"slowsteam plan voyage.yaml --set vessel.fuel=Tar -o kept", 2, {}, {"Tar"}},
      {"! ls -A | grep slowsteam"},
      {"slowsteam plan voyage.yaml >/dev/full", 1, {}, {"standard output: No space left"}},
      {"slowsteam route fleet.yaml --time-limit 600 -o no/plan", 1, {}, {"cannot write no/plan"}},
      {"slowsteam plan voyage.yaml -o .", 1, {}, {"Is a directory"}},
  });
  CHECK(desk.read("kept") == "old");
}

TEST_CASE("each command writes its page and its track") {
  const Desk desk;
  desk.write("changes.yaml", "- {name: Renamed, set: {calls.2.port: Dover}}\n");
  desk.expect({
      {"slowsteam plan voyage.yaml --format html", 0, {"<html", "78,935"}},
      {"slowsteam replan voyage.yaml changes.yaml --format html", 0, {"<html", "Renamed"}},
      {"slowsteam replan voyage.yaml changes.yaml --format html --summary",
       0,
       {"<html", "Renamed"}},
      {"slowsteam sweep voyage.yaml fuels.VLSFO.price 500:1000:500 --format html",
       0,
       {"<html", "157,870"}},
      {"slowsteam route fleet.yaml --iterations 20 --format html", 0, {"<html", "Aurora"}},
      {"slowsteam plan voyage.yaml --format geojson", 0, {"FeatureCollection"}},
      {"slowsteam replan voyage.yaml changes.yaml --format geojson",
       0,
       {"FeatureCollection", "Dover"}},
      {"slowsteam route fleet.yaml --iterations 20 --format geojson",
       0,
       {"FeatureCollection", "Aurora"}},
      {"slowsteam sweep voyage.yaml carbon_price 0:1:1 --format geojson", 2, {}, {"not one of"}},
  });
}

TEST_CASE("a closed pipe is quiet") {
  // The voyage is only sent once the reader has closed its end.
  Desk().expect(
      {{"set -o pipefail; mkfifo late; "
        "slowsteam plan - <late | { exec <&-; cat voyage.yaml >late; }"}});
}

TEST_CASE("the locale changes nothing") {
  const Desk desk;
  const std::string line = "slowsteam plan dated.yaml --set calls.1.port=上海";
  const Run plain = desk.run("env LC_ALL=C TZ=UTC " + line);
  CHECK_THAT(plain.out, ContainsSubstring("上海"));
  for (const char* locale : {"C.UTF-8", "de_DE.UTF-8", "no_such_locale"}) {
    CHECK(desk.run(std::string("env TZ=Asia/Tokyo LC_ALL=") + locale + " " + line).out ==
          plain.out);
  }
}

TEST_CASE("control characters never reach a terminal") {
  const Desk desk;
  for (const char* line : {
           R"(slowsteam plan voyage.yaml --set 'calls.1.port="B\e[2J\x9b"')",
           R"(slowsteam plan voyage.yaml --set 'name="B\e[2J\x9b"' --format json)",
           R"(slowsteam plan voyage.yaml --set 'calls.1.port="B\e[2J\x9b"' --format csv)",
           R"(slowsteam route fleet.yaml --iterations 1 --set 'cargoes.1.name="B\e[2J\x9b"')",
           R"(slowsteam plan $'B\e[2J.yaml')",
           R"(slowsteam $'B\e[2J')",
       }) {
    const Run run = desk.run(line);
    const std::string shown = run.out + run.err;
    INFO(line);
    CHECK_THAT(shown, ContainsSubstring("[2J"));
    CHECK(shown.find_first_of("\x1b\x9b") == std::string::npos);
  }
}

}  // namespace slowsteam::test
