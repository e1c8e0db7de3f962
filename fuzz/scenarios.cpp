#include "slowsteam/io/document.hpp"
#include "slowsteam/io/fleet_scenario.hpp"
#include "target.hpp"

void slowsteam::fuzz::read(std::string_view text) {
  const io::Document document({std::string(text), "fuzz.yaml"});
  if (document.kind() == io::ScenarioKind::fleet) {
    require(routing::validate(document.fleet().fleet).errors.empty(), "an accepted fleet is valid");
  } else {
    const io::VoyageScenario scenario = document.voyage();
    require(scenario.details.size() == scenario.voyage.calls.size(), "each call has its details");
    require(validate(scenario.voyage).errors.empty(), "an accepted voyage is valid");
  }
}
