#include "slowsteam/sea/cii.hpp"

#include <cmath>

#include "support/paths.hpp"
#include "ways.hpp"

namespace slowsteam::sea {
namespace {

TEST_CASE("A bulk carrier's CII matches a worked example") {
  const Vessel bulker{.type = "bulk", .deadweight = 50000};
  const CarbonIntensity intensity = carbon_intensity(bulker, 3000 * 3.114, 50000, 2026).value();
  CHECK_THAT(intensity.attained, WithinAbs(3.737, 5e-4));
  CHECK_THAT(intensity.required, WithinAbs(5.044, 2e-3));
  CHECK(intensity.rating == 'A');
  const CarbonIntensity later = carbon_intensity(bulker, 1, 1, 2040).value();
  CHECK(later.year == 2030);
  CHECK_THAT(later.required, WithinRel(intensity.required * 0.785 / 0.89, 1e-12));
}

TEST_CASE("There is no CII without a type, its size and some miles") {
  CHECK(!carbon_intensity({.deadweight = 50000}, 1, 1, 2026));
  CHECK(!carbon_intensity({.type = "cruise", .deadweight = 9000}, 1, 1, 2026));
  CHECK(!carbon_intensity({.type = "bulk", .deadweight = 50000}, 1, 0, 2026));
  CHECK_THAT(refusal([] { return carbon_intensity({.type = "raft"}, 1, 1, 2026); }),
             ContainsSubstring("vessel.type: unknown ship type 'raft'; the types are bulk,"));
}

TEST_CASE("Every reference line and rating bound is the published one") {
  const auto path = test::external_data("published/cii_parameters.csv");
  if (!path) return;
  for (const Names& row : csv_rows(*path, 11)) {
    CAPTURE(row);
    const double size = std::stod(row[2]) + 5000;
    Vessel vessel{.type = row[0]};
    (row[1] == "GT" ? vessel.gross_tonnage : vessel.deadweight) = size;
    const double required = 0.95 * std::stod(row[5]) *
                            std::pow(row[4].empty() ? size : std::stod(row[4]), -std::stod(row[6]));
    std::string ratings;
    for (std::size_t bound = 7; bound < 11; ++bound) {
      for (const double side : {0.999, 1.001}) {
        const double tonnes = side * std::stod(row[bound]) * required * size / 1e6;
        ratings += carbon_intensity(vessel, tonnes, 1, 2023).value().rating;
      }
    }
    CHECK(ratings == "ABBCCDDE");
  }
}

}  // namespace
}  // namespace slowsteam::sea
