#include "reading/samples.hpp"

namespace slowsteam::test {
namespace {

TEST_CASE("units and separators give the clean voyage") {
  check_same(kVoyageInHours, {{"1950", "1950 NM"},
                              {"1950", "1950n.m."},
                              {"1950", "3611.4 km"},
                              {"1950", "3 611,4 KM"},
                              {"1950", "1,950.0 nautical miles"},
                              {"1950", "1.950,0"},
                              {"1950", "1'950"},
                              {"1950", "+1.95e3"},
                              {"1950", "1950."},
                              {"speed: 14", "speed: 14 kn"},
                              {"speed: 14", "speed: 14kts"},
                              {"speed: 14", "speed: 14 Knots"},
                              {"stay: 36", "stay: 36h"},
                              {"stay: 36", "stay: 1d 12h"},
                              {"stay: 36", "stay: 1 day, 11 hrs 60m"},
                              {"stay: 36", "stay: 1.5 days"},
                              {"stay: 36", "stay: 1,5 d"},
                              {"stay: 36", "stay: 36:00"},
                              {"[100, 120]", "[4d 4h, 5 days]"},
                              {"rate: 30", "rate: 30 mt/day"},
                              {"rate: 30", "rate: 30 tonnes per day"},
                              {"rate: 30", "rate: 1250 kg/h"},
                              {"42000", "42,000 t"},
                              {"42000", "42 000"},
                              {"42000", "42\u202F000 MT"},
                              {"42000", "42_000"},
                              {"15000", "USD 15,000 per day"},
                              {"15000", "$15000/day"},
                              {"600", "600 usd/mt"},
                              {"600", "€600 pmt"},
                              {"current: -1", "current: \u22121 kn"},
                              {"current: -1", "current: -1, factor: 100%"}});
  const auto stay = [](const char* text) {
    return scenario_of(edited(kVoyageInHours, "36", text)).voyage.calls[1].stay;
  };
  CHECK(stay("12,5") == 12.5);
  CHECK(stay("2.5 days") == 60);
  CHECK(stay("1:30") == 1.5);
  CHECK(stay(".5") == 0.5);
}

TEST_CASE("a wrong unit or number is refused, with the way to write it") {
  check_refused(
      kVoyageInHours,
      {{"1950", "1950 kn", "v.yaml:24: calls.2.leg", "is a speed, not a distance; write it like"},
       {"1950", "1950 m", "v.yaml:24: ", "not a distance"},
       {"1950", "1950 mi", "v.yaml:24: ", "unknown unit 'mi'"},
       {"36", "36 nm", "v.yaml:17: calls.1.stay", "not a duration"},
       {"36", "12h 1d", "v.yaml:17: ", "not a duration"},
       {"36", "1d 12", "v.yaml:17: ", "not a duration"},
       {"36", "24-36", "v.yaml:17: ", "unknown unit"},
       {"rate: 30", "rate: 30 t", "v.yaml:5: ", "is a mass, not a consumption"},
       {"15000", "15000 USD/t", "v.yaml:7: ", "not a cost per day"},
       {"1950", ".nan", "v.yaml:24: ", "not a finite number"},
       {"1950", ".inf", "v.yaml:24: ", "not a finite number"},
       {"1950", "1e999", "v.yaml:24: ", "not a finite number"},
       {"1950", "0x10", "v.yaml:24: ", "unknown unit"},
       {"1950", "19 50", "v.yaml:24: ", "not a finite number"},
       {"1950", "1.9.50", "v.yaml:24: ", "not a finite number"},
       {"600}\n  MGO: {price: 850", "$600}\n  MGO: {price: 850 EUR",
        "v.yaml:11: ", "one currency"}});
}

TEST_CASE("1,250 is read only where the range or the rest of the file settles it") {
  const std::string unclear = edited(kVoyageInHours, "1950", "1,250");
  const auto miles = [](const std::string& text) {
    return scenario_of(text).voyage.calls[2].leg[0].distance;
  };
  CHECK_THAT(refusal_of(unclear),
             ContainsSubstring("v.yaml:24: calls.2.leg.0.distance: '1,250' is ambiguous"));
  CHECK(miles(edited(unclear, "36", "36.5")) == 1250);
  CHECK(miles(edited(unclear, "42000", "42,000")) == 1250);
  CHECK(miles(edited(unclear, "36", "36,5")) == 1.25);
  CHECK_THAT(refusal_of(edited(edited(unclear, "36", "36,5"), "-1", "-0.5")),
             ContainsSubstring("ambiguous"));
  CHECK_THAT(refusal_of(edited(unclear, "Sample", "1.5")), ContainsSubstring("ambiguous"));

  const std::string dotted = edited(kVoyageInHours, "1950", "1.250");
  CHECK(miles(dotted) == 1.25);
  CHECK(miles(edited(dotted, "36", "36,5")) == 1250);
  CHECK_THAT(warnings_of(edited(kVoyageInHours, "42000", "42.000")),
             ContainsSubstring("is read as 42,"));

  const Voyage voyage =
      scenario_of(edited(edited(kVoyageInHours, "-1", "-1, factor: '1,250'"), "850", "'1,250'"))
          .voyage;
  CHECK(voyage.calls[1].leg[1].factor == 1.25);
  CHECK(voyage.fuels.at("MGO").price == 1250);
}

TEST_CASE("a comma that YAML splits a number at is named") {
  check_refused(
      kVoyageInHours,
      {{"min: 10", "min: 10,5", "v.yaml:3: vessel.speed.min", "splits '10,5' at the comma"},
       {"930", "1,930 nm", "v.yaml:21: calls.1.leg.1.distance", "decimal comma"},
       {"850", "1,850,000", "v.yaml:11: ", "'1,850,000'"},
       {"[100, 120]", "[100,5, 120]", "v.yaml:16: calls.1.window", "splits '100,5'"},
       {"1950", "[1,950]", "v.yaml:24: ", "splits '1,950'"},
       {"power: {speed: 14, rate: 30}", "table: [[10, 12,1], [16, 45]]", "v.yaml:5: ", "'12,1'"},
       {"power: {speed: 14, rate: 30}", "polynomial: {coefficients: [0,88, 0, 0,5]}",
        "v.yaml:5: ", "'0,88'"},
       {"power: {speed: 14, rate: 30}", "polynomial: {coefficients: [0,88,-0,1]}",
        "v.yaml:5: ", "'-0,1'"}});
  CHECK(refusal_of(edited(kVoyageInHours, "power: {speed: 14, rate: 30}",
                          "polynomial: {coefficients: [0,0,0,0.01]}")) == "accepted");
}

TEST_CASE("unlikely figures are read, with a warning") {
  CHECK_THAT(warnings_of(edited(kVoyageInHours, "max: 16", "max: 60")),
             ContainsSubstring("v.yaml:3: vessel.speed.max: 60 is possible but unlikely"));
  CHECK_THAT(warnings_of(edited(kVoyageInHours, "max: 16}", "max: 28}\n  type: Bulk carrier")),
             ContainsSubstring("28 knots is possible but unlikely"));
  CHECK_THAT(warnings_of(edited(kVoyageInHours, "-1", "-1, factor: 15")),
             ContainsSubstring("factor: 15"));
}

}  // namespace
}  // namespace slowsteam::test
