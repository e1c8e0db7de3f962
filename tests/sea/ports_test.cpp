#include "slowsteam/sea/ports.hpp"

#include "support/paths.hpp"
#include "ways.hpp"

namespace slowsteam::sea {
namespace {

TEST_CASE("Ports go by code, name, other name, and name with country") {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"NLRTM", "NLRTM"},         {"nl rtm", "NLRTM"},      {" ROTTERDAM ", "NLRTM"},
      {"Antwerp", "BEANR"},       {"Göteborg", "SEGOT"},    {"Go\u0308teborg", "SEGOT"},
      {"Bombay", "INBOM"},        {"Singapore", "SGSIN"},   {"St. Petersburg", "RULED"},
      {"Cartagena, ES", "ESCAR"}, {"Southampton", "GBSOU"}, {"Cartagena, Colombia", "COCTG"}};
  for (const auto& [text, code] : cases) CHECK(find_port(text).code == code);
  CHECK(find_port("Shanghai").country == "China");  // It has two codes.
  CHECK(find_port("-33.9, +18.4").position == Position{-33.9, 18.4});
  CHECK(std::ranges::is_sorted(ports(), {}, &Port::code));
}

TEST_CASE("An ambiguous or misspelt name lists the candidates") {
  const std::vector<std::pair<const char*, const char*>> cases{
      {"Portland", "United States (USPDX); Portland, United States (USPWM)"},
      {"Cartagena", "Colombia (COCTG); Cartagena, Spain (ESCAR)"},
      {"Roterdam", "did you mean Rotterdam, Netherlands (NLRTM)?"},
      {"Rotterdam, Peru", "did you mean Rotterdam, Netherlands (NLRTM)?"},
      {"NLRTN", "(NLRTM)"},
      {"Klang", "(MYPKG)"},
      {"", "unknown port"},
      {"121.5,31.2", "give the latitude (-90 to 90) first"},
      {"nan,0", "not on the globe"}};
  for (const auto& item : cases) {
    CHECK_THAT(refusal([&] { return find_port(item.first); }), ContainsSubstring(item.second));
  }
}

TEST_CASE("Major ports lie where LINERLIB has them") {
  const auto path = test::external_data("published/port_distances.csv");
  if (!path) return;
  for (const Names& row : csv_rows(*path, 8)) {
    for (const std::size_t i : {0, 3}) {
      CAPTURE(row[i]);
      const Position listed{std::stod(row[i + 1]), std::stod(row[i + 2])};
      CHECK(miles_between(find_port(row[i]).position, listed) < 25);
    }
  }
}

}  // namespace
}  // namespace slowsteam::sea
