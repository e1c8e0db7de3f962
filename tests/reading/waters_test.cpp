// Calls without a leg, and the keys that say where they may sail.
#include <algorithm>

#include "reading/samples.hpp"
#include "support/paths.hpp"

namespace slowsteam::test {
namespace {

const std::string kOverLanes = R"(vessel: {class: panamax-bulker}
fuels: {VLSFO: 600, MGO: 850}
calls:
  - {port: GÖTEBORG}
  - {port: East, toll: 1000}
lanes:
  - {from: Göteborg, to: Canal, leg: [{distance: 100, fuel: mgo, current: 1}]}
  - {from: east, to: canal, leg: 50, passage: Kiel, toll: 9000, max_draft: 15}
  - {from: Göteborg, to: Skagen, leg: 200, one_way: yes}
  - {from: Skagen, to: East, leg: 300}
)";

double miles_of(const Call& call) {
  double miles = 0;
  for (const Segment& segment : call.leg) miles += segment.distance;
  return miles;
}

TEST_CASE("a call without a leg is routed over the file's lanes") {
  const io::VoyageScenario scenario = scenario_of(kOverLanes);
  const Call& call = scenario.voyage.calls[1];
  CHECK((call.leg == std::vector<Segment>{{100, 1, 1, "MGO"}, {50}}));
  CHECK(call.toll == 10000);
  CHECK(scenario.details[1].passages.size() == 1);
  for (const char* assignment :
       {"avoid=KIEL", "calls.1.avoid=[kiel]", "calls.1.via=skagen", "vessel.draft=16",
        "passages.kiel.max_draft=9", "lanes.1.leg=999"}) {
    CAPTURE(assignment);
    io::Document document = document_of(kOverLanes);
    const io::Document before = document;
    CHECK(miles_of(before.voyage().voyage.calls[1]) == 150);
    document.apply(io::Change::from_assignment(assignment));
    CHECK(miles_of(document.voyage().voyage.calls[1]) == 500);
    CHECK(miles_of(before.voyage().voyage.calls[1]) == 150);
  }
  io::Document document = document_of(kOverLanes);
  document.avoid("kiel");
  CHECK(document.voyage().voyage.calls[1].toll == 1000);
}

TEST_CASE("a leg that cannot be routed says why") {
  check_refused(kOverLanes,
                {{"port: East", "port: Eest", "v.yaml:5: calls.1.port: ", "calls.1.leg is missing"},
                 {"leg: 300}", "leg: 300}\navoid: [keil]", "v.yaml:11: avoid.0: ", "keil"},
                 {"toll: 1000", "via: nowhere", "v.yaml:5: calls.1.via", "nowhere"},
                 {"leg: 300", "leg: -300", "v.yaml:10: lanes.3.leg.0.distance: ", "above 0"},
                 {"fuel: mgo", "fuel: LNG", "v.yaml:7: lanes.0.leg.0.fuel: ", "unknown fuel"},
                 {"yes", "maybe", "v.yaml:9: lanes.2.one_way: ", "true or false"},
                 {"  - {from: Skagen, to: East, leg: 300}", "avoid: kiel",
                  "v.yaml:5: calls.1.leg: ", "iel"}});
}

TEST_CASE("port names alone give legs, tracks, tolls and emission control areas") {
  io::Document document(io::read_input(source_path("examples/voyages/ports-only.yaml")));
  const io::VoyageScenario scenario = document.voyage();
  const Call& call = scenario.voyage.calls[2];
  const io::CallDetails& details = scenario.details[2];
  CHECK(call.toll == 720000);
  CHECK(std::ranges::count(details.passages, "suez") == 1);
  CHECK((call.leg.front().fuel.empty() && call.leg.back().fuel == "MGO"));
  CHECK((details.track.front() == scenario.details[1].position &&
         details.track.back() == details.position));

  document.apply(io::Change("under_way", "{to: Algeciras, time: 10 Mar 2027, miles: 1000}"));
  const io::VoyageScenario rest = document.voyage();
  const std::vector<sea::Position>& track = rest.details[1].track;
  double miles = 0;
  for (std::size_t i = 1; i < track.size(); ++i)
    miles += sea::miles_between(track[i - 1], track[i]);
  CHECK_THAT(miles, WithinRel(miles_of(call) - 1000, 1e-6));
  CHECK((rest.details[0].position == track[0]));
}

TEST_CASE("a scenario may bring its own network, zones and places") {
  const ScratchFolder folder;
  folder.write("net.geojson",
               R"({"type": "LineString", "coordinates": [[-30, 0], [-28, 0], [-26, 0]]})");
  folder.write(
      "eca.geojson",
      R"({"type": "Polygon", "coordinates": [[[-27, -1], [-20, -1], [-20, 1], [-27, 1], [-27, -1]]]})");
  const std::string text = R"(vessel: {class: vlcc, eca_fuel: MGO}
fuels: {VLSFO: 600, MGO: 850}
network: net.geojson
eca_zones: eca.geojson
places: {West buoy: [0, -30]}
calls: [{port: west BUOY}, {port: East buoy, position: [0, -26]}]
)";
  const std::vector<Segment> leg = scenario_of(text, folder.path("")).voyage.calls[1].leg;
  REQUIRE(leg.size() == 2);
  CHECK_THAT(leg[0].distance, WithinRel(180, 0.01));
  CHECK_THAT(leg[1].distance, WithinRel(60, 0.01));
  CHECK(leg[1].fuel == "MGO");

  io::Document lost = document_of(edited(text, "net.", "lost."), folder.path(""));
  CHECK_THAT(refusal([&] { static_cast<void>(lost.voyage()); }),
             ContainsSubstring("v.yaml:3: network: "));
  lost.use_network(folder.path("net.geojson"));
  CHECK((lost.voyage().voyage.calls[1].leg == leg));
}

}  // namespace
}  // namespace slowsteam::test
