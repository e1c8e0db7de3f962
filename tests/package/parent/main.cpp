#include <cmath>
#include <exception>
#include <slowsteam/voyage/planner.hpp>

#if __has_include("support/text.hpp")
#error "the parent can see internal headers"
#endif
#ifdef __NO_MATH_ERRNO__
#error "the library's flags reached the parent"
#endif

// With -Werror, this compiles only while no -Wextra comes with the library.
// NOLINTNEXTLINE(misc-unused-parameters,clang-diagnostic-unused-parameter)
int main(int argc, char**) try {
  const slowsteam::Voyage voyage{
      .vessel = {.speed = {8, 16}, .consumption = slowsteam::PowerCurve{10, 24}, .fuel = "VLSFO"},
      .fuels = {{"VLSFO", {.price = 500}}},
      .calls = {{.port = "North"}, {.port = "South", .window = {0, 100}, .leg = {{1000}}}}};
  return std::abs(slowsteam::plan_voyage(voyage).cost.total - 50000) < 1e-3 ? 0 : 1;
} catch (const std::exception&) {
  return 2;
}
