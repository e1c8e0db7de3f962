// The frozen files of tests/cases/format-1 must mean the same in every release.
#include "cli/desk.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

const std::string kInFormat1 = "cd \"$SOURCE\"/tests/cases/format-1; slowsteam ";

/// By JSON pointer. Flattening makes an empty list null.
Json frozen_fields(const std::string& name) {
  return Json::parse(read_file(source_path("tests/cases/format-1/" + name))).flatten();
}

/// A result may gain fields, and its statistics, wording and last digits may change.
void check_still_gives(const Json& result, const std::string& name) {
  const Json frozen = frozen_fields(name);
  const Json fields = result.flatten();
  for (const auto& field : frozen.items()) {
    const std::string& pointer = field.key();
    INFO(name << pointer);
    REQUIRE(fields.contains(pointer));
    if (pointer.find("/stats/") != std::string::npos || pointer.ends_with("/message")) continue;
    if (field.value().is_number()) {
      CHECK(fields[pointer].get<double>() ==
            Approx(field.value().get<double>()).epsilon(1e-6).margin(1e-6));
    } else {
      CHECK(fields[pointer] == field.value());
    }
  }
}

}  // namespace

TEST_CASE("a voyage, its changes and an allocation problem in format 1 keep their results") {
  const Desk desk;
  check_still_gives(desk.json(kInFormat1 + "replan voyage.yaml changes.yaml"), "plans.json");
  check_still_gives(desk.json(kInFormat1 + "rapnc problem.json"), "allocation.json");
}

TEST_CASE("a fleet's plan that was saved in format 1 passes check and starts a search") {
  const Desk desk;
  const Json frozen = frozen_fields("routes.json");
  const double cost = frozen["/cost/total"];
  check_numbers(desk.json(kInFormat1 + "check fleet.yaml routes.json"), {{"/cost/total", cost}});

  // No other plan of this fleet is as cheap.
  const Json again = desk.json(kInFormat1 + "route fleet.yaml --start routes.json --iterations 1");
  check_numbers(again, {{"/start/cost", cost}, {"/cost/total", cost}});
  const Json fields = again.flatten();
  for (const auto& field : frozen.items()) {
    INFO(field.key());
    CHECK(fields.contains(field.key()));
  }
}

}  // namespace slowsteam::test
