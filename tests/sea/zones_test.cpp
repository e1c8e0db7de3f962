#include "slowsteam/io/geojson_reader.hpp"
#include "ways.hpp"

namespace slowsteam::sea {
namespace {

const Vessel kDualFuel{.eca_fuel = "MGO"};

TEST_CASE("A leg is cut at the borders of a zone, its hole, and none at 180 degrees") {
  const auto zones = io::parse_zones({R"({"type": "MultiPolygon", "coordinates": [
      [[[176, -2], [180, -2], [180, 2], [176, 2], [176, -2]],
       [[177, -1], [177.5, -1], [177.5, 1], [177, 1], [177, -1]]],
      [[[-180, -2], [-179, -2], [-179, 2], [-180, 2], [-180, -2]]]]})"});
  const Way way = Router({.zones = zones}).way({"0,175.3", "0,-178.2"}, kDualFuel);
  const std::vector degrees{0.7, 1.0, 0.5, 3.5, 0.8};
  REQUIRE(way.segments.size() == degrees.size());
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    CHECK_THAT(way.segments[i].distance, WithinRel(miles_between({0, 0}, {0, degrees[i]}), 1e-9));
    CHECK(way.segments[i].fuel == (i % 2 == 1 ? "MGO" : ""));
  }
}

TEST_CASE("The built-in zones hold their seas and no others") {
  for (const auto& [from, to] : {std::array{"Rotterdam", "Helsinki"},
                                 {"Hamburg", "Lulea"},
                                 {"Esbjerg", "Goteborg"},
                                 {"Algeciras", "Haifa"},
                                 {"Trieste", "Port Said"},
                                 {"New York", "Montreal"},
                                 {"Seattle", "Long Beach"},
                                 {"Houston", "Tampa"},
                                 {"PRSJU", "Ponce"}}) {
    CAPTURE(from);
    const Way way = world().way({from, to}, kDualFuel);
    CHECK((way.segments.size() == 1 && way.segments.at(0).fuel == "MGO"));
  }
  for (const auto& [from, to] : {std::array{"Odessa", "Istanbul"},
                                 {"Suez", "Jeddah"},
                                 {"Lisbon", "Dublin"},
                                 {"Havana", "Veracruz"}}) {
    CAPTURE(from);
    CHECK(miles_on(world().way({from, to}, kDualFuel), "MGO") == 0);
  }
}

TEST_CASE("Only a vessel with an eca_fuel changes fuel") {
  const LegRequest leg{"Rotterdam", "Piraeus"};
  const Way way = world().way(leg, kDualFuel);
  REQUIRE(way.segments.size() == 3);
  CHECK_THAT(way.segments[0].distance, WithinRel(430, 0.1));  // To 5 degrees west.
  CHECK_THAT(miles_on(way, "MGO") + miles_on(way, ""), WithinRel(world().way(leg).distance, 1e-12));
  CHECK(world().way(leg).segments.size() == 1);
  // About 200 miles off each shore.
  CHECK_THAT(miles_on(world().way({"Long Beach", "Honolulu"}, kDualFuel), "MGO"),
             WithinAbs(600, 120));
}

}  // namespace
}  // namespace slowsteam::sea
