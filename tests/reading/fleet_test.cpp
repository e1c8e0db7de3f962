#include "reading/samples.hpp"
#include "slowsteam/io/fleet_scenario.hpp"
#include "support/paths.hpp"

namespace slowsteam::test {
namespace {

TEST_CASE("every key of a fleet reaches the model") {
  const std::string text =
      edited(kSmallFleet, "[Aurora, Borealis]", "AURORA\n    handling: {aurora: {load_stay: 20}}");
  const routing::Fleet fleet =
      document_of(edited(text, "port: Algiers", "port: ALGIERS")).fleet().fleet;
  REQUIRE((fleet.vessels.size() == 2 && fleet.cargoes.size() == 2));
  CHECK((fleet.vessels[0].start.port == "Göteborg" && fleet.vessels[0].start.time == 10));
  CHECK(fleet.vessels[1].vessel.capacity == 55000);
  const routing::Cargo& wheat = fleet.cargoes[0];
  CHECK((wheat.name == "Wheat" && wheat.tonnes == 28000 && wheat.spot_cost == 410000));
  CHECK((wheat.load.window == Window{24, 96} && wheat.load.stay == 30 && wheat.load.cost == 18000));
  CHECK(wheat.discharge.port == "Algiers");
  CHECK(*wheat.vessels == std::vector<std::string>{"Aurora"});
  CHECK((wheat.handling.at("Aurora").load_stay == 20 &&
         wheat.handling.at("Aurora").load_cost == 18000));
  CHECK((!fleet.cargoes[1].spot_cost && !fleet.cargoes[1].vessels));
  CHECK(fleet.chart.network.passages() == std::vector<std::string>{"gibraltar"});
}

TEST_CASE("a fleet's clock starts at its earliest vessel") {
  std::string text = edited(edited(kSmallFleet, "time: 10", "time: 2027-03-02"), "time: 4",
                            "time: 2027-03-01 13:00, timezone: Europe/Paris");
  text = edited(edited(text, "[24, 96]", "[3 Mar 2027, 4 Mar 2027]"), "[150, 330]", "[~, ~]");
  text = edited(text, "400", "~");
  const io::FleetScenario scenario = document_of(text).fleet();
  CHECK(scenario.clock.utc(0) == "2027-03-01T12:00:00Z");
  CHECK(scenario.fleet.vessels[0].start.time == 12);
  CHECK((scenario.fleet.cargoes[0].load.window == Window{36, 84}));
  CHECK(scenario.timezones.at("Rouen") == "Europe/Paris");
  check_refused(text, {{", time: 2027-03-02", "", "v.yaml:3: vessels.0.start.time: ", "missing"}});
}

TEST_CASE("a fault in a fleet has its line") {
  check_refused(
      kSmallFleet,
      {{"name: Timber", "name: WHEAT", "v.yaml:12: cargoes.1.name: ", "twice"},
       {"port: Algiers", "port: Algier", "v.yaml:9: cargoes.0.discharge.port: ", "Algiers"},
       {"Aurora, Borealis]", "Aurora, Boreas]", "v.yaml:11: cargoes.0.vessels.1: ", "Boreas"},
       {"[24, 96]", "[96, 24]", "v.yaml:8: cargoes.0.load.window: ", "before it opens"},
       {"    tonnes: 12500\n", "", "v.yaml:12: cargoes.1.tonnes: ", "missing"},
       {"    load: {port: Göteborg}\n", "", "v.yaml:12: cargoes.1.load: ", "missing"},
       {"name: Aurora,", "name: Aurora, daily_cost: -1,", "v.yaml:3: vessels.0.daily_cost: ", "-1"},
       {"leg: 800", "leg: 800 t", "v.yaml:17: lanes.0.leg", "not a distance"},
       {"cargoes:", "cargos:", "v.yaml:5: ", "did you mean 'cargoes'?"}});
  CHECK_THAT(refusal([] { scenario_of(kSmallFleet); }), ContainsSubstring("is a fleet"));
  CHECK_THAT(refusal([] { static_cast<void>(document_of(kVoyageInHours).fleet()); }),
             ContainsSubstring("not a fleet"));
}

TEST_CASE("vessels and cargoes go by their names in a path") {
  io::Document document(io::read_input(source_path("tests/cases/fleet/atlantic-3x7.yaml")));
  document.apply(io::Change("cargoes.C2.load.window.1", "2100"));
  document.apply(io::Change("vessels.v3.daily_cost", "9,500"));
  const routing::Fleet fleet = document.fleet().fleet;
  CHECK((fleet.cargoes.at(1).load.window == Window{1778, 2100}));
  CHECK(fleet.vessels.at(2).vessel.daily_cost == 9500);
}

}  // namespace
}  // namespace slowsteam::test
