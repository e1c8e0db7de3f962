// Encodings, letter case, YAML's corners and JSON.
#include "reading/samples.hpp"

namespace slowsteam::test {
namespace {

using namespace std::string_literals;

/// The sample, in which only the first port is not ASCII.
std::string sample_in_utf16(std::u16string_view port, bool big_endian, bool marked) {
  std::u16string text(kVoyageInHours.begin(), kVoyageInHours.end());
  text.replace(text.find(u"Rotterdam"), 9, port);
  if (marked) text.insert(0, u"\uFEFF");
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8U : unit & 0xFFU);
    bytes += static_cast<char>(big_endian ? unit & 0xFFU : unit >> 8U);
  }
  return bytes;
}

TEST_CASE("every encoding gives the same voyage") {
  const std::string clean = edited(kVoyageInHours, "Rotterdam", "Göteborg 上海 🚢");
  const Voyage voyage = scenario_of(clean).voyage;
  REQUIRE(voyage.calls[0].port == "Göteborg 上海 🚢");
  for (const std::string& bytes :
       {"\xEF\xBB\xBF" + clean, replaced_everywhere(clean, "\n", "\r\n"),
        replaced_everywhere(clean, "\n", "\r"), replaced_everywhere(clean, " ", "\u00A0"),
        clean + "\x1A", sample_in_utf16(u"Göteborg 上海 🚢", false, true),
        sample_in_utf16(u"Göteborg 上海 🚢", true, true),
        sample_in_utf16(u"Göteborg 上海 🚢", false, false),
        sample_in_utf16(u"Göteborg 上海 🚢", true, false)}) {
    CHECK((scenario_of(bytes).voyage == voyage));
  }
  const std::string windows =
      edited(kVoyageInHours, "Rotterdam", "G\xF6teborg\xA0\x96\xA0\x8Aibenik");
  CHECK(scenario_of(windows).voyage.calls[0].port == "Göteborg – Šibenik");
}

TEST_CASE("what is not text, or not one text, is refused") {
  const std::string mixed =
      edited(edited(kVoyageInHours, "Sample", "Göteborg"), "Piraeus", "Malm\xF6");
  CHECK_THAT(refusal_of(mixed), ContainsSubstring("v.yaml:22: this line is not UTF-8"));
  CHECK_THAT(refusal_of(edited(kVoyageInHours, "Piraeus", "\xCC\xF3\xF0\xEC\xE0\xED\xF1\xEA")),
             ContainsSubstring("v.yaml:22: this is neither UTF-8"));
  CHECK_THAT(refusal_of("PK\x03\x04"), ContainsSubstring("save a sheet as CSV"));
  CHECK_THAT(refusal_of(kVoyageInHours + "\0"s), ContainsSubstring("not a text file"));
  CHECK_THAT(refusal_of(sample_in_utf16(u"A", false, true) + "x"), ContainsSubstring("UTF-16"));
  CHECK_THAT(refusal_of("# nothing\n"), ContainsSubstring("is empty"));
  CHECK_THAT(refusal_of("- 1\n"), ContainsSubstring("is not a scenario"));
  CHECK_THAT(refusal([] { static_cast<void>(io::read_voyage("no-such.yaml")); }),
             ContainsSubstring("no-such.yaml: cannot be read"));
}

TEST_CASE("case, spaces, shorthands, anchors and merges change nothing") {
  check_same(
      kVoyageInHours,
      {{"daily_cost:", "Daily Cost :"},
       {"vessel:", "VESSEL:"},
       {"fuel: VLSFO", "\" Fuel \": ' vlsfo '"},
       {"fuel: MGO", "fuel: Mgo"},
       {"port: Piraeus", "port: \"  Piraeus \""},
       {"leg: 1950", "leg: 01950"},
       {"leg: 1950", "leg: [1950]"},
       {"leg: 1950", "leg: {distance: 1950}"},
       {"{price: 850}", "850"},
       {"[null, 340]", "[~, '340']"},
       {"[100, 120]", "[100,120]"},
       {"depart: 0", "window: [0, 0]"},
       {"stay: 36", "stay:\t36\n    cost:\n    notes: [any, thing]"},
       {"name: Sample", "%YAML 1.2\n---\nversion: 1\nname: !!str Sample"},
       {"leg: 1950\n", "leg: 1950\n---\n"},
       {"{distance: 420, fuel: MGO}\n      - {distance: 930, current: -1}",
        "&eca {distance: 420, fuel: MGO}\n      - {<<: *eca, Distance: 930, fuel: ~, current: -1}"},
       {"vessel:\n  speed: {min: 10, max: 16}",
        "x-a: &a {min: 10}\nx-b: &b {min: 3, max: 16}\nvessel:\n  speed: {<<: [*a, *b]}"}});
}

TEST_CASE("names that look like other things stay text") {
  for (const char* name : {"NO", "123", "007", "true", "1e3", "2027-03-01", "St. John's [east]"}) {
    CHECK(scenario_of(edited(kVoyageInHours, "Piraeus", name)).voyage.calls[2].port == name);
  }
}

TEST_CASE("JSON is read wherever YAML is") {
  const std::string json = R"({"$schema": "scenario.schema.json", "name": "Sample",
	"vessel": {"speed": {"min":10,"max":16}, "consumption": {"power": {"speed": 14, "rate": 3e1}},
		"fuel": "VLSFO", "daily_cost": 15000, "capacity": "50,000 t"},
	"fuels": {"VLSFO": {"price": 600.0}, "MGO": {"price": 850}},
	"calls": [{"port": "Rotterdam", "depart": 0},
		{"port": "Algeciras", "window": [100,120], "stay": 36, "cargo": 42000,
		 "leg": [{"distance": 420, "fuel": "MGO"}, {"distance": 930, "current": -1}]},
		{"port": "Piraeus", "window": [null, 340], "leg": 1950
}]})";
  CHECK((scenario_of(json).voyage == scenario_of(kVoyageInHours).voyage));
  CHECK(scenario_of(edited(json, "Sample", R"(\ud83d\udea2)")).voyage.name == "🚢");
  check_refused(json,
                {{"1950", "-5", "v.yaml:8: calls.2.leg.0.distance", "-5"},
                 {"\"stay\"", "\"stay\": 1, \"stay\"", "v.yaml:6: calls.1.stay", "repeated"}});
}

TEST_CASE("bad YAML is explained") {
  check_refused(kVoyageInHours,
                {{"  fuel:", "\tfuel:", "v.yaml:6: ", "indented with a tab"},
                 {"    stay", "  \tstay", "v.yaml:17: ", "indented with a tab"},
                 {"port: Piraeus", "port: \"Piraeus", "v.yaml:22: ", "quote is not closed"},
                 {"[100, 120]", "[100, 120", "v.yaml:1", "']'"},
                 {"    stay", "   stay", "v.yaml:17: ", "indentation"},
                 {"Sample", "To: Piraeus", "v.yaml:1: ", "in quotes"},
                 {"current: -1", "current:-1", "v.yaml:21: ", "space after the colon"},
                 {"leg: 1950\n", "leg: 1950\n---\nname: B\n", "v.yaml:26: ", "second document"},
                 {"Piraeus", "Pir\x04us", "v.yaml:22: ", "control character"},
                 {"name: Sample", ",", "v.yaml:1: ", "stray comma"},
                 {"Sample", "!include a.yaml", "v.yaml:1: ", "unknown tag"},
                 {"name:", "```yaml\nname:", "v.yaml:1: ", "remove any ```"},
                 {"Sample", "*nothing", "v.yaml:1: ", "anchor"},
                 {"Sample", "&a [*a]", "v.yaml:1: ", "its own anchor"},
                 {"name: Sample", "<<: 3", "v.yaml:1: ", "merges a map"},
                 {"name: Sample", "version: 2\nnew_key: 1", "v.yaml:1: version", "later release"}});
}

TEST_CASE("control characters never reach a message raw") {
  const std::string message =
      refusal_of(edited(kVoyageInHours, "stay: 36", R"("\e[2Jx\u009b": 1)"));
  CHECK_THAT(message, ContainsSubstring(R"('\x1b[2Jx\u009b')"));
  CHECK(message.find_first_of("\x1b\x9b") == std::string::npos);
}

}  // namespace
}  // namespace slowsteam::test
