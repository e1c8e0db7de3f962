#include "slowsteam/io/tramp.hpp"

#include "fleets.hpp"
#include "support/catch.hpp"
#include "support/paths.hpp"

namespace slowsteam::routing {
namespace {

// Made up. The arc from 2 to 3 takes no time, and the one from 1 to 3 is slower than going by 2.
const std::string kTrampFile =
    "% ports\n3\n% vessels\n1\n% each vessel\n1,1,0,100\n% cargoes\n2\n% allowed\n1,1,2\n"
    "% each cargo\n1,1,2,60,9000,0,10,0,500\n2,3,1,60,9000,0,110,0,500\n"
    "% arcs\n1,1,1,0,0\n1,1,2,100,1000\n1,1,3,150,1000\n1,2,1,100,1000\n1,2,2,0,0\n1,2,3,0,70\n"
    "1,3,1,100,2000\n1,3,2,10,0\n1,3,3,0,0\n"
    "% handling\n1,1,5,11,5,12\n1,2,5,13,5,14\n% EOF\n";

std::string edited(const std::string& from, const std::string& to) {
  std::string text = kTrampFile;
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

double tramp_cost(const std::string& text, SpeedRange pace = {1, 1}) {
  return route_fleet(io::parse_tramp({text}, pace).fleet, {.threads = 1}).cost.total;
}

}  // namespace

TEST_CASE("a tramp arc costs its listed cost times the square of the pace") {
  CHECK_THAT(tramp_cost(kTrampFile), WithinRel(1000 + 70 + 2000 + 50, 1e-12));
  // The second laycan holds the first leg to its listed pace, and the last is sailed at half.
  CHECK_THAT(tramp_cost(kTrampFile, {0.5, 1.2}), WithinRel(1000 + 70 + 2000 / 4.0 + 50, 1e-9));
  CHECK_THAT(tramp_cost(edited("1,3,1,100,2000", "1,3,1,100,0")), WithinRel(1120, 1e-9));
  CHECK_THROWS_AS(io::parse_tramp({kTrampFile}, {1.1, 1}), InputError);
}

TEST_CASE("a cargo whose removal would make the route late stays on it") {
  // Alone, cargo 1 is cheaper on the spot market, but only its detour reaches cargo 2 in time.
  CHECK_THAT(tramp_cost(edited("1,1,2,60,9000", "1,1,2,60,900")), WithinRel(3120, 1e-12));
}

TEST_CASE("tramp files are read as they really come") {
  for (const std::string& text :
       {edited("%", "#"), edited("\n", "\r\n"), edited("\n", " \n\n"), edited(",", "; "),
        edited("\n", ",,\n"), "\xEF\xBB\xBF" + kTrampFile, edited("arcs", "arcs in \x80"),
        "% A title\n" + kTrampFile, edited("EOF\n", "EOF")}) {
    CAPTURE(text);
    CHECK(io::is_tramp(text));
    CHECK_THAT(tramp_cost(text), WithinRel(3120, 1e-12));
  }
  for (const char* other : {"", "# A fleet\nfuels: {}\n", "%YAML 1.2\n---\n", "{}", "# Nothing"}) {
    CHECK(!io::is_tramp(other));
  }
}

TEST_CASE("a faulty tramp file is refused with its line") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {edited("1,1,0,100", "1,4,0,100"),
       "t:6: vessels: the port must be a whole number from 1 to 3"},
      {edited("1,1,0,100", "1,1,0"), "t:6: vessels: expected 4 numbers"},
      {edited("1,1,0,100", "1,1,O,100"), "t:6: vessels: expected a number"},
      {edited("2,3,1,60", "1,3,1,60"), "t:13: cargoes: an earlier row has the same cargo"},
      {edited("0,110", "111,110"), "t:13: cargoes: a window closes before it opens"},
      {edited("1,2,2,0,0\n", ""),
       "t:23: travel times and costs: the next heading comes after only 8"},
      {edited("1,2,2,0,0", "1,2,2,-1,0"),
       "t:19: travel times and costs: the time must be 0 or more"},
      {edited("1,2,5,13", "1,2,-1,-1"), "t:26: port times and costs: as the vessel may carry"},
      {edited("% ports\n3", "% ports\n5000"), "after only 9 of its 25000000 rows"},
      {edited("% ports\n3", "% ports\n1e12"), "t:2: number of ports"},
      {kTrampFile + "1\n", "t:28: there is more"}};
  for (const auto& [text, message] : cases) {
    CHECK_THROWS_WITH(io::parse_tramp({text, "t"}), ContainsSubstring(message));
  }
  for (std::size_t length = 1; length <= kTrampFile.rfind('%'); ++length) {
    CHECK_THROWS_WITH(io::parse_tramp({kTrampFile.substr(0, length)}),
                      ContainsSubstring("cut short"));
  }
}

TEST_CASE("the published tramp files reach their proven optima") {
  for (const auto& [file, optimum] : {std::pair{"Call_7_Vehicle_3.txt", 1134176.0},
                                      {"other_7_hash_headers.txt", 1476444},
                                      {"other_7_bom.txt", 1160394},
                                      {"Call_18_Vehicle_5.txt", 2374420},
                                      {"other_18_cp1252.txt", 2400016}}) {
    const std::optional<std::string> path = test::external_data(std::string("tramp/") + file);
    if (!path) return;
    CAPTURE(file);
    CHECK_THAT(tramp_cost(test::read_file(*path)), WithinAbs(optimum, 1e-3));
  }
}

}  // namespace slowsteam::routing
