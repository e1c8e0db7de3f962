#include "slowsteam/io/saved_plan.hpp"
#include "support/catch.hpp"

namespace slowsteam::io {

TEST_CASE("a saved plan needs only names") {
  const routing::Schedule schedule = parse_schedule({R"({"routes": [{"vessel": 3, "calls": [
      {"cargo": "Wheat", "action": "Load"}, {"cargo": "Wheat", "action": "discharge"}]}]})"});
  const routing::Itinerary& route = schedule.routes.at(0);
  CHECK(route.vessel == "3");
  CHECK(route.calls == std::vector<routing::CargoCall>{{"Wheat", routing::Action::load},
                                                       {"Wheat", routing::Action::discharge}});
  CHECK(!(route.speeds || route.cost || schedule.cost));
}

TEST_CASE("a broken saved plan is refused with its place") {
  const std::string route = "{\"routes\": [{\"vessel\": \"V\",\n\"calls\": ";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"[]", "plan.json:1: expected an object"},
      {R"({"routes": {}})", "routes: expected a list"},
      {R"({"routes": [], "Routes": []})", "twice"},
      {R"({"routes": [], "cost": {"total": "low"}})", "cost.total: 'low' is not a number"},
      {R"({"routes": [{"calls": []}]})", "routes.0: 'vessel' is missing"},
      {route + R"([{}, {"port": "A"}]}]})", "plan.json:2: routes.0.calls.1: 'cargo' is missing"},
      {route + R"([{"cargo": "C", "action": "drop"}]}]})", "neither load nor discharge"},
      {route + "[", "plan.json"},
      {"", "plan.json"},
  };
  for (const auto& [text, message] : cases) {
    CHECK_THROWS_WITH(parse_schedule({text, "plan.json"}), ContainsSubstring(message));
  }
}

}  // namespace slowsteam::io
