#include "desk.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

TEST_CASE("distance gives the way as JSON, from points that begin with a minus sign") {
  const Json way = Desk().json("slowsteam distance -10,-20 -11,-20");
  check_numbers(way, {{"/distance", 60.0405400824}, {"/snapped/0", 0}, {"/snapped/1", 0}});
  CHECK(way.at("passages") == Json::array());
  CHECK(way.at("path").front() == Json{-20, -10});
  CHECK(way.at("path").back() == Json{-20, -11});
}

TEST_CASE("distance reports ways, warnings, blocks and bad input") {
  const Desk desk;
  desk.write("lanes.geojson", R"({"type": "Feature", "properties": {"passage": "gap"},
      "geometry": {"type": "LineString", "coordinates": [[-30, 0], [-20, 0]]}})");
  const std::string own = "slowsteam distance 0,-30 0,-20 --network lanes.geojson";
  desk.expect({
      {"slowsteam distance Rotterdam SGSIN", 0, {"Rotterdam, Netherlands (NLRTM)", "suez"}},
      {"slowsteam distance Rotterdam SGSIN --avoid suez,panama", 0, {"good_hope"}},
      {"slowsteam distance Rotterdam SGSIN --draft 21 --via sunda", 0, {"good_hope, sunda"}},
      {"slowsteam distance Rotterdam Yokohama --open northeast", 0, {"northeast"}},
      {"slowsteam distance 40.4,-3.7 Valencia", 0, {"Distance"}, {"from navigable water"}},
      {"slowsteam distance Piraeus Odessa --avoid bosporus", 3, {}, {"bosporus is closed"}},
      {"slowsteam distance Roterdam Hamburg", 2, {}, {"FROM", "did you mean Rotterdam"}},
      {"slowsteam distance Rotterdam Hamburg --avoid sues",
       2,
       {},
       {"--avoid", "did you mean 'suez'"}},
      {"slowsteam distance Rotterdam Hamburg --draft deep", 2, {}, {"--draft"}},
      {own, 0, {"600 nautical miles", "gap"}},
      {own + " --avoid gap --format json", 3, {"infeasible"}, {"gap is closed"}},
  });
}

}  // namespace
}  // namespace slowsteam::test
