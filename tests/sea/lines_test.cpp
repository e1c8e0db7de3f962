// Users' own networks, from GeoJSON.
#include "slowsteam/io/geojson_reader.hpp"
#include "support/paths.hpp"
#include "ways.hpp"

namespace slowsteam::sea {
namespace {

const double kDegreeMiles = miles_between({0, 0}, {1, 0});

std::string feature(const std::string& coordinates, const std::string& properties = "null",
                    const std::string& type = "LineString") {
  return R"({"type": "Feature", "properties": )" + properties + R"(, "geometry": {"type": ")" +
         type + R"(", "coordinates": )" + coordinates + "}}";
}

Router over(const Names& features) {
  std::string text;
  for (const std::string& item : features) text += (text.empty() ? "\n" : ",\n") + item;
  return Router({io::parse_network(
      {R"({"type": "FeatureCollection", "features": [)" + text + "]}", "lanes.geojson"})});
}

TEST_CASE("Lines join across 180 degrees, however the longitude is written") {
  Router router =
      over({feature("[[[178, 0], [180, 0]], [[-180, 0], [-178.1, 0, 5]]]", "{}", "MultiLineString"),
            feature("[[181.9, 0], [184, 0]]"), feature("[0, 0]", "{}", "Point")});
  CHECK_THAT(router.way({"0,178", "0,-176"}).distance, WithinRel(6 * kDegreeMiles, 1e-9));
  CHECK_THAT(router.way({"0,-176", "0,178"}).distance, WithinRel(6 * kDegreeMiles, 1e-9));
}

TEST_CASE("A point snaps to the nearest part of a line, and the distance includes it") {
  Router router = over({feature("[[-30, 0], [-20, 0]]")});
  const Way way = router.way({"1,-28", "-0.5,-25"});
  CHECK_THAT(way.snapped_from, WithinRel(kDegreeMiles, 1e-9));
  CHECK_THAT(way.distance, WithinRel(4.5 * kDegreeMiles, 1e-9));
  CHECK(way.warnings.size() == 1);
  CHECK_THAT(router.way({"0,-25", "0,-25.01"}).distance, WithinRel(0.01 * kDegreeMiles, 1e-6));
  CHECK_THAT(router.way({"2,-25", "2.01,-25"}).distance, WithinRel(0.01 * kDegreeMiles, 1e-6));
}

TEST_CASE("A point does not snap across land to a nearer line off another coast") {
  // A line close to Florida's east coast, one far out in the Gulf, and a point on the west coast.
  Router router = over({feature("[[-80.4, 29], [-79.8, 27], [-80, 24], [-86, 24], [-86, 29]]")});
  CHECK(router.way({"28.5,-82.6", "29,-86"}).distance < 250);
}

TEST_CASE("An untagged copy of a passage, or a line beside a known one, closes with it") {
  const std::string gap = "[[-30, 0], [-29, 0]]";
  Router copied = over({feature("[[-31, 0], [-30, 0]]"), feature(gap),
                        feature("[[-29, 0], [-28, 0]]"), feature(gap, R"({"passage": "gap"})")});
  CHECK(copied.way({"0,-31", "0,-28"}).passages == Names{"gap"});
  CHECK(copied.way({"0,-31", "0,-28", {}, {"gap"}}).blocked);

  Router beside = over({feature("[[-7, 36], [-4, 36]]", R"({"passage": "gibraltar"})"),
                        feature("[[-7, 36], [-5.6, 35.9], [-4, 36]]")});
  CHECK(beside.way({"36,-7", "36,-4", {}, {"gibraltar"}}).blocked);
}

TEST_CASE("A point on a passage's line does not make two transits of one") {
  Router router = over({feature("[[-40, 0], [-38, 0]]"), feature("[[-30, 0], [-28, 0]]"),
                        feature("[[-38, 0], [-34, 0], [-30, 0]]", R"({"passage": "gap"})")});
  for (const char* point : {"0,-34", "0,-35"}) {
    CAPTURE(point);
    CHECK(router.way({"0,-40", "0,-28", {point}}).passages == Names{"gap"});
    CHECK(router.way({"0,-40", "0,-40", {point}}).passages == Names{"gap", "gap"});
  }
}

TEST_CASE("Bad GeoJSON is refused with its line, path and cause") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {feature("[[0, 0], [50, 120]]"),
       "lanes.geojson:2: features.0.geometry.coordinates.1: not on"},
      {feature("[[0, 0], [1]]"), "coordinates.1: expected [longitude, latitude]"},
      {feature("[[0, 0], [1, null]]"), "coordinates.1: expected [longitude, latitude]"},
      {feature("[[0, 0]]"), "needs at least 2 points"},
      {feature("[[0, 0], [0, 0]]"), "lanes.geojson: there is no line between two points"},
      {feature("7"), "coordinates: expected a list"},
      {feature("[[0, 0], [1, 1]]", R"({"passage": []})"), "properties.passage: expected a name"},
      {feature("[[0, 0], [1, 1]]", "{}", "Line"), "'Line' is not a GeoJSON type"},
      {feature("[0, 0]", "{}", "Point"), "there is no LineString"},
      {"{}", "features.0: 'type' is missing"},
      {R"({"type": )", "lanes.geojson:"}};
  for (const auto& item : cases) {
    CHECK_THAT(refusal([&] { return over({item.first}); }), ContainsSubstring(item.second));
  }
}

TEST_CASE("Eurostat's marnet serves as a network") {
  const auto path = test::external_data("marnet.geojson");
  if (!path) return;
  Router router({io::parse_network(io::read_input(*path))});
  CHECK_THAT(router.way({"Yokohama", "Seattle"}).distance, WithinRel(4250, 0.04));
  CHECK_THAT(router.way({"Seattle", "Yokohama"}).distance, WithinRel(4250, 0.04));
  CHECK(passes(router.way({"Rotterdam", "Yokohama"}), "suez"));
  CHECK(!router.way({"Port Klang", "Colombo", {}, {"malacca"}}).blocked);
  CHECK(router.way({"Dubai", "Mumbai", {}, {"hormuz"}}).blocked);
  CHECK(router.way({"Piraeus", "Odessa", {}, {"bosporus"}}).blocked);
  for (const auto& [passage, from, to] : {std::array{"suez", "Port Said", "Jeddah"},
                                          {"suez", "Suez", "Piraeus"},
                                          {"panama", "Cristobal", "Callao"},
                                          {"panama", "Balboa", "Miami"},
                                          {"gibraltar", "Rotterdam", "Piraeus"},
                                          {"babelmandeb", "Jeddah", "Mumbai"},
                                          {"malacca", "Singapore", "Colombo"}}) {
    CAPTURE(passage, from);
    CHECK(router.way({from, to, {}, {passage}}).distance > router.way({from, to}).distance + 400);
  }
  for (const auto& [passage, from, to] : {std::array{"suez", "Port Said", "Piraeus"},
                                          {"suez", "Suez", "Jeddah"},
                                          {"panama", "Cristobal", "Miami"},
                                          {"panama", "Balboa", "Callao"}}) {
    CAPTURE(from);
    const Way way = router.way({from, to, {}, {passage}});
    CHECK((!way.blocked && way.distance < 1500 && way.distance == router.way({from, to}).distance));
  }
}

}  // namespace
}  // namespace slowsteam::sea
