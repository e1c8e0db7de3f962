#include "reading/samples.hpp"
#include "slowsteam/io/fleet_scenario.hpp"
#include "support/paths.hpp"

namespace slowsteam::test {
namespace {

/// The sample with its calls in a table, beside a table of the first leg's segments.
struct CallsTable {
  CallsTable() { folder.write("leg.csv", "distance,fuel,current\n420,MGO,\n930,,-1\n"); }

  [[nodiscard]] std::string message(const std::string& table) const {
    folder.write("calls.csv", table);
    return replaced_everywhere(refusal_of(yaml, folder.path("")), folder.path(""), "");
  }
  [[nodiscard]] Voyage voyage(const std::string& table) const {
    folder.write("calls.csv", table);
    return io::read_voyage(folder.write("v.yaml", yaml)).voyage;
  }

  ScratchFolder folder;
  std::string yaml = kVoyageInHours.substr(0, kVoyageInHours.find("calls:")) + "calls: calls.csv\n";
};

const std::string kCallsCsv =
    "port,earliest,latest,stay,cargo,leg\n"
    "Rotterdam,0,0,,,\n"
    "Algeciras,100,120,36,42000,leg.csv\n"
    "Piraeus,,340,,,1950\n";

TEST_CASE("calls from a spreadsheet give the clean voyage") {
  const CallsTable table;
  const Voyage clean = scenario_of(kVoyageInHours).voyage;
  for (const std::string& text : std::vector<std::string>{
           kCallsCsv, replaced_everywhere(kCallsCsv, ",", ";"),
           replaced_everywhere(kCallsCsv, ",", "\t"), replaced_everywhere(kCallsCsv, ",", " , "),
           "\xEF\xBB\xBF" + replaced_everywhere(kCallsCsv, "\n", ",,\r\n,,,\r\n\r\n"),
           "Voyage 12, \"westbound\";\nPort\n\n" + kCallsCsv, "sep=,\n" + kCallsCsv + "# checked\n",
           edited(kCallsCsv, "Piraeus", "port,earliest,latest,stay,cargo,leg\nPiraeus"),
           edited(kCallsCsv, "Algeciras,100,120,36,42000",
                  R"("Algeciras", "100",120,"1d 12h","42,000 t")"),
           ("#;Leg (km);PORT;Window close;Window_Open;Stay [days];Cargo, t;Depart;Remarks\n"
            "1;0;Rotterdam;-;-;;;0;\"two\nlines; \"\"quoted\"\"\"\n"
            "2;leg.csv;Algeciras;120;100;1,5;42.000\n"
            "3;3.611,4;Piraeus;340;n/a\n")}) {
    CAPTURE(text);
    REQUIRE(table.message(text) == "accepted");
    CHECK((table.voyage(text) == clean));
  }
}

TEST_CASE("a call's one segment may stand in its row") {
  const CallsTable table;
  for (const char* text : {"port,distance,factor,max speed\nA\nG\xF6teborg,100,1.2,12\n",
                           "port,speed.max,leg,factor\nA\nGöteborg,12,100,1.2\n",
                           "port,leg,speed_max_kn,weather\nA\nGöteborg,100,12,1.2\n"}) {
    CAPTURE(text);
    CHECK((table.voyage(text).calls[1] ==
           Call{.port = "Göteborg", .leg = {{.distance = 100, .factor = 1.2, .max_speed = 12}}}));
  }
}

TEST_CASE("a fault in a table has the table's name and line") {
  const CallsTable table;
  for (const Mistake& mistake : std::initializer_list<Mistake>{
           {"1950", "-1950", "calls.csv:4: calls.2.leg.0.distance: ", "-1950"},
           {"36", "36,5", "calls.csv:3: calls.1: ", "decimal comma"},
           {"1950", "\"1,950\"", "calls.csv:4: ", "ambiguous"},
           {"stay", "stya", "calls.csv:1: stya: ", "did you mean 'stay'?"},
           {"stay", "stay (nm)", "calls.csv:1: ", "unknown column"},
           {"0,0", "46447.25,46447.5", "calls.csv:2: ", "number for a date"},
           {"cargo", "Stay", "calls.csv:1: ", "repeats"},
           {"Piraeus", "\"Piraeus", "calls.csv:4: ", "quote is not closed"},
           {"1950\n", "1950\nTotal,,,36,,3300\n", "calls.csv:5: ", "totals"},
           {"leg.csv", "lost.csv", "calls.csv:3: calls.1.leg: ", "lost.csv: cannot be read"},
           {"port,earliest,latest,stay,cargo,leg\n", "", "calls.csv:1: ", "no header"}}) {
    const std::string message = table.message(edited(kCallsCsv, mistake.clean, mistake.typed));
    INFO(message);
    CHECK(message.starts_with(mistake.place));
    CHECK(message.find(mistake.cause) != std::string::npos);
  }
  CHECK_THAT(table.message("port;leg\nA\nB;1.950\n"), ContainsSubstring("ambiguous"));
  CHECK_THAT(table.message("port,leg\n"), ContainsSubstring("no rows"));
}

TEST_CASE("segments and consumption may be tables, and can be changed by path") {
  const ScratchFolder folder;
  folder.write("leg.csv", "Distance\n420,5\n930\n");
  folder.write("curve.TSV", "Sea trial\nConsumption (mt/day)\tSpeed (kn)\n12,1\t10\n45\t16\n");
  const std::string text =
      edited(edited(kVoyageInHours, "power: {speed: 14, rate: 30}", "table: curve.TSV"), "1950",
             ".\\leg.csv");
  io::Document document = document_of(text, folder.path(""));
  document.apply(io::Change("calls.2.leg.1.factor", "1.5"));
  const Voyage voyage = document.voyage().voyage;
  CHECK((voyage.vessel.consumption == Consumption(TableCurve{{{10, 12.1}, {16, 45}}})));
  CHECK((voyage.calls[2].leg == std::vector<Segment>{{420.5}, {930, 1.5}}));
  CHECK(document.named_files() == std::vector{folder.path("curve.TSV"), folder.path("./leg.csv")});
}

TEST_CASE("cargoes may be a table") {
  const ScratchFolder folder;
  folder.write(
      "cargoes.csv",
      "Cargo,Quantity (t),Load port,Laycan from,load.window.1,load_stay,Load cost,"
      "Discharge port,Discharge earliest,Discharge latest,Discharge stay,Spot cost (USD),Vessels\n"
      "Wheat,\"28,000\",Rouen,24,96,30,18000,Algiers,150,330,40,410000,aurora; Borealis\n"
      "Timber,12500,GÖTEBORG,,,,,Rouen,,400\n");
  const std::size_t from = kSmallFleet.find("cargoes:");
  const std::string text =
      std::string(kSmallFleet)
          .replace(from, kSmallFleet.find("lanes:") - from, "cargoes: cargoes.csv\n");
  const auto cargoes = document_of(text, folder.path("")).fleet().fleet.cargoes;
  const auto clean = document_of(kSmallFleet).fleet().fleet.cargoes;
  const auto fields = [](const routing::Cargo& cargo) {
    return std::tie(cargo.name, cargo.tonnes, cargo.spot_cost, cargo.vessels, cargo.load.port,
                    cargo.load.window, cargo.load.stay, cargo.load.cost, cargo.discharge.port,
                    cargo.discharge.window, cargo.discharge.stay);
  };
  REQUIRE(cargoes.size() == 2);
  CHECK((fields(cargoes[0]) == fields(clean[0]) && fields(cargoes[1]) == fields(clean[1])));
}

}  // namespace
}  // namespace slowsteam::test
