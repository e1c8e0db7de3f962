#include <algorithm>
#include <cmath>

#include "rapnc/problems.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

using rapnc::Integer;

// Tries every value of the variables from i on.
double brute_force(const rapnc::ConvexCost& cost, const rapnc::Constraints<Integer>& constraints,
                   std::size_t i = 0, Integer sum = 0) {
  const rapnc::Nested<Integer>& nested = constraints.nested;
  double least = rapnc::kOpen<double>;
  for (std::size_t k = 0; k < nested.end.size(); ++k) {
    if (nested.end[k] == i && (sum < nested.lower[k] || sum > nested.upper[k])) return least;
  }
  if (i == constraints.lower.size()) return constraints.total.value_or(sum) == sum ? 0 : least;
  for (Integer x = constraints.lower[i]; x <= constraints.upper[i]; ++x) {
    least = std::min(least, cost.value(i, static_cast<double>(x)) +
                                brute_force(cost, constraints, i + 1, sum + x));
  }
  return least;
}

TEST_CASE("small integer problems full of ties match brute force") {
  Random random(5);
  std::array solvers{rapnc::Solver(), rapnc::Solver({rapnc::Method::mda})};
  int infeasible = 0;
  for (int round = 0; round < 4000; ++round) {
    const std::size_t count = 1 + random.below(7);
    const auto kind = static_cast<CostKind>(round % static_cast<int>(CostKind::count));
    const rapnc::PowerCost power = random_cost(random, kind, count, true);
    rapnc::Problem<Integer> problem{power, random_constraints<Integer>(random, count, 4, true)};
    if (random.chance(0.2)) problem.constraints.total = problem.constraints.total.value_or(9) + 2;
    if (random.chance(0.25)) problem.cost = values_of(power);
    const double least = brute_force(values_of(power), problem.constraints);
    infeasible += std::isinf(least) ? 1 : 0;
    for (rapnc::Solver& solver : solvers) {
      const rapnc::Solution<Integer>& solution = solver.solve(problem);
      CAPTURE(round, &solver - solvers.data());
      REQUIRE((solution.status == rapnc::Status::infeasible) == std::isinf(least));
      if (std::isinf(least)) continue;
      REQUIRE(solution.objective == Approx(least).epsilon(1e-12).margin(1e-12));
      REQUIRE_THAT(optimality_fault(problem, solution), kNoFault);
    }
  }
  CHECK(infeasible > 100);
}

TEST_CASE("larger integer problems close the duality gap") {
  Random random(6);
  for (int round = 0; round < 400; ++round) {
    const std::size_t count = 8 + random.below(120);
    const auto kind = static_cast<CostKind>(round % static_cast<int>(CostKind::count));
    const rapnc::Problem<Integer> problem{random_cost(random, kind, count, random.chance(0.5)),
                                          random_constraints<Integer>(random, count, 20, true)};
    for (const rapnc::Method method : kBothMethods) {
      CAPTURE(round, method);
      REQUIRE_THAT(optimality_fault(problem, rapnc::solve(problem, {method})), kNoFault);
    }
  }
}

TEST_CASE("integers are exact beyond the reach of doubles") {
  constexpr Integer kThird = 3'000'000'000'000'000'001;
  constexpr Integer kOpen = rapnc::kOpen<Integer>;
  rapnc::Problem<Integer> problem{rapnc::PowerCost{{1}, {2}},
                                  {{0, 0, 0}, {kOpen, kOpen, kOpen}, {}, 3 * kThird}};
  for (const rapnc::Method method : kBothMethods) {
    problem.constraints.nested = {};
    CHECK(rapnc::solve(problem, {method}).x == std::vector{kThird, kThird, kThird});
    problem.constraints.nested = {{}, {-kOpen}, {kThird - 6}};
    CHECK(rapnc::solve(problem, {method}).x == std::vector{kThird - 6, kThird + 3, kThird + 3});
  }
}

TEST_CASE("integers that would overflow are refused") {
  constexpr Integer kHuge = 9'000'000'000'000'000'000;
  constexpr Integer kOpen = rapnc::kOpen<Integer>;
  const rapnc::Constraints<Integer> beyond{{-kHuge, 0}, {-kHuge, kOpen}, {}, kHuge};
  CHECK_THROWS_WITH(rapnc::solve({rapnc::PowerCost{}, beyond}), ContainsSubstring("overflow"));
  const rapnc::Constraints<Integer> inexact{{0}, {kHuge}, {}, kHuge};
  CHECK_THROWS_WITH(rapnc::solve({values_of({}), inexact}), ContainsSubstring("2^53"));
}

TEST_CASE("the calls of an integer cost grow with the logarithm of the range") {
  const auto calls_for = [](Integer range) {
    std::size_t calls = 0;
    const rapnc::ConvexCost cost{[&](std::size_t i, double x) {
      ++calls;
      return std::pow(1.1, static_cast<double>(i)) * x * x;
    }};
    const rapnc::Constraints<Integer> box{
        std::vector<Integer>(100, 0), std::vector(100, range), {}, range};
    REQUIRE(rapnc::solve({cost, box}).status == rapnc::Status::optimal);
    return calls;
  };
  CHECK(calls_for(Integer{1} << 40U) < 3 * calls_for(Integer{1} << 20U));
}

}  // namespace
}  // namespace slowsteam::test
