#include "reading/samples.hpp"

#include "slowsteam/io/fleet_scenario.hpp"

namespace slowsteam::test {

const std::string kVoyageInHours = R"(name: Sample
vessel:
  speed: {min: 10, max: 16}
  consumption:
    power: {speed: 14, rate: 30}
  fuel: VLSFO
  daily_cost: 15000
  capacity: 50000
fuels:
  VLSFO: {price: 600}
  MGO: {price: 850}
calls:
  - port: Rotterdam
    depart: 0
  - port: Algeciras
    window: [100, 120]
    stay: 36
    cargo: 42000
    leg:
      - {distance: 420, fuel: MGO}
      - {distance: 930, current: -1}
  - port: Piraeus
    window: [null, 340]
    leg: 1950
)";

const std::string kVoyageInDates =
    edited(edited(edited(kVoyageInHours, "depart: 0", "depart: 2027-03-23T02:00:00Z"), "[100, 120]",
                  "[2027-03-27T06:00:00Z, 2027-03-28T02:00:00Z]"),
           "[null, 340]", "[null, 2027-04-06T06:00:00Z]");

const std::string kSmallFleet = R"(fuels: {VLSFO: {price: 600}}
vessels:
  - {name: Aurora, class: handysize-bulker, start: {port: Göteborg, time: 10}}
  - {name: Borealis, class: supramax-bulker, start: {port: Rouen, time: 4}}
cargoes:
  - name: Wheat
    tonnes: 28000
    load: {port: Rouen, window: [24, 96], stay: 30, cost: 18000}
    discharge: {port: Algiers, window: [150, 330], stay: 40}
    spot_cost: 410000
    vessels: [Aurora, Borealis]
  - name: Timber
    tonnes: 12500
    load: {port: Göteborg}
    discharge: {port: Rouen, window: [null, 400]}
lanes:
  - {from: Göteborg, to: Rouen, leg: 800}
  - {from: Rouen, to: Algiers, leg: 1600, passage: gibraltar, toll: 5000, max_draft: 20}
)";

std::string edited(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

std::string replaced_everywhere(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string repeated(std::string_view text, std::size_t times) {
  std::string all(text);
  while (2 * all.size() <= times * text.size()) all += all;
  return all + all.substr(0, times * text.size() - all.size());
}

io::Document document_of(const std::string& text, const std::string& folder) {
  return io::Document({text, "v.yaml", folder});
}

io::VoyageScenario scenario_of(const std::string& text, const std::string& folder) {
  return document_of(text, folder).voyage();
}

std::string refusal(const std::function<void()>& read) {
  try {
    read();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string refusal_of(const std::string& text, const std::string& folder) {
  return refusal([&] {
    const io::Document document = document_of(text, folder);
    if (document.kind() == io::ScenarioKind::fleet) {
      static_cast<void>(document.fleet());
    } else {
      static_cast<void>(document.voyage());
    }
  });
}

std::string warnings_of(const std::string& text) {
  return InputError(scenario_of(text).warnings).what();
}

void check_same(const std::string& text, std::initializer_list<Respelling> respellings) {
  const io::VoyageScenario clean = scenario_of(text);
  for (const Respelling& respelling : respellings) {
    const std::string typed = edited(text, respelling.clean, respelling.typed);
    const std::string message = refusal_of(typed);
    INFO(respelling.typed);
    CHECK(message == "accepted");
    if (message != "accepted") continue;
    const io::VoyageScenario scenario = scenario_of(typed);
    CHECK((scenario.voyage == clean.voyage && scenario.clock == clean.clock));
    CHECK(scenario.warnings.empty());
  }
}

void check_refused(const std::string& text, std::initializer_list<Mistake> mistakes) {
  for (const Mistake& mistake : mistakes) {
    const std::string message = refusal_of(edited(text, mistake.clean, mistake.typed));
    INFO(mistake.typed << "\n" << message);
    CHECK(message.starts_with(mistake.place));
    CHECK(message.find(mistake.cause) != std::string::npos);
    CHECK(message.find('\n') == std::string::npos);
  }
}

}  // namespace slowsteam::test
