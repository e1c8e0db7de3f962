#include "cli/desk.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

TEST_CASE("rapnc solves a problem file, and its exit code tells what it found") {
  const Desk desk;
  desk.write("held.json", R"({"total": 9, "objective": {"weight": [1, 1, 1], "exponent": 2},
                              "nested": {"upper": [1, null]}})");
  desk.write("short.json", R"({"total": 9, "upper": [4, 4]})");
  desk.write("concave.json", R"({"lower": 0, "objective": {"weight": [1, -1], "exponent": 2}})");
  desk.write("falling.json", R"({"objective": {"linear": [1]}})");
  for (const char* line :
       {"slowsteam rapnc held.json", "slowsteam rapnc - --method mda < held.json"}) {
    check_numbers(desk.json(line), {{"/objective", 33}, {"/x/2", 4}, {"/multipliers/0", -6}});
  }
  CHECK(desk.json("slowsteam rapnc short.json", 3).at("status") == "infeasible");
  desk.expect(
      {{"slowsteam rapnc held.json", 0, {"objective 33", "0 upper -6"}},
       {"slowsteam rapnc short.json", 3, {"upper.0 to upper.1 is below total (9) by 1"}},
       {"slowsteam rapnc concave.json", 2, {}, {"concave.json", "variable 1", "not convex"}},
       {"slowsteam rapnc falling.json", 2, {}, {"unbounded"}}});
}

}  // namespace
}  // namespace slowsteam::test
