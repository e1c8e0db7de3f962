#include <hwy/targets.h>

#include <algorithm>
#include <cmath>

#include "rapnc/problems.hpp"
#include "support/allocations.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

template <class Value>
rapnc::Problem<Value> drawn_problem(Random& random, int round, std::size_t count) {
  const auto kind = static_cast<CostKind>(round % static_cast<int>(CostKind::count));
  const bool ties = std::is_integral_v<Value> || random.chance(0.4);
  return {random_cost(random, kind, count, random.chance(0.4)),
          random_constraints<Value>(random, count, 4, ties)};
}

TEST_CASE("both methods close the duality gap on continuous problems") {
  Random random(1);
  std::array solvers{rapnc::Solver(), rapnc::Solver({rapnc::Method::mda})};
  for (int round = 0; round < 1200; ++round) {
    const auto problem =
        drawn_problem<double>(random, round, 1 + random.below(random.chance(0.1) ? 150 : 10));
    for (rapnc::Solver& solver : solvers) {
      CAPTURE(round, &solver - solvers.data());
      REQUIRE_THAT(optimality_fault(problem, solver.solve(problem)), kNoFault);
    }
  }
}

TEST_CASE("MDA closes the gap where long nodes hold many settled variables") {
  Random random(5);
  rapnc::Solver solver({rapnc::Method::mda});
  for (int round = 0; round < 40; ++round) {
    const CostKind kind = random.pick({CostKind::quadratic, CostKind::cubic_fuel});
    const auto problem =
        drawn_problem<double>(random, static_cast<int>(kind), 64 + random.below(1000));
    CAPTURE(round);
    REQUIRE_THAT(optimality_fault(problem, solver.solve(problem)), kNoFault);
  }
}

TEST_CASE("a multiplier is the slope of the least cost in its bound") {
  rapnc::Problem<double> problem{
      rapnc::PowerCost{{1, 2, 1, 3}, {-3}},
      {{0, 0, 0, 0}, {2, 2, 2, 2}, {{1, 2, 3}, {1.2, 0, 0}, {2, 9, 2.8}}, 4}};
  for (const rapnc::Method method : kBothMethods) {
    const rapnc::Solution<double> solution = rapnc::solve(problem, {method});
    const auto slope = [&](double& bound) {
      const double step = 1e-7;
      bound += step;
      const double raised = rapnc::solve(problem).objective;
      bound -= step;
      return Approx((raised - solution.objective) / step).epsilon(1e-5);
    };
    CHECK(solution.multiplier(0) > 0);
    CHECK(solution.multiplier(0) == slope(problem.constraints.nested.lower[0]));
    CHECK(solution.multiplier(1) == 0);
    CHECK(solution.multiplier(2) == slope(problem.constraints.nested.upper[2]));
    CHECK(solution.prices.back() == slope(*problem.constraints.total));
  }
}

TEST_CASE("the check finds fault with what is not optimal") {
  const rapnc::Problem<double> problem{rapnc::PowerCost{{1}, {2}},
                                       {{0, 0}, {9, 9}, {{}, {0}, {1}}, 4}};
  const auto judge = [&](const std::vector<double>& x, const std::vector<double>& prices) {
    return rapnc::check(problem, {.x = x, .prices = prices});
  };
  CHECK(judge({1, 3}, {2, 6}).gap() == Approx(0).margin(1e-12));
  CHECK(judge({0, 4}, {2, 6}).gap() == Approx(16 - 10));
  CHECK(judge({1, 3}, {4, 4}).lower_bound == Approx(8));
  CHECK(judge({2, 2}, {4, 4}).violation == 1);
  CHECK(judge({1, 3.5}, {2, 6}).violation == 0.5);
  CHECK(std::isinf(judge({1, std::nan("")}, {2, 6}).violation));
  CHECK_THROWS_AS(judge({1}, {2, 6}), InputError);
}

TEST_CASE("projection onto the simplex matches the sorting formula") {
  Random random(2);
  for (int round = 0; round < 100; ++round) {
    std::vector<double> point(1 + random.below(40));
    for (double& value : point) value = random.uniform(-2, 2);
    std::vector<double> sorted = point;
    std::sort(sorted.rbegin(), sorted.rend());
    double level = -rapnc::kOpen<double>;
    double sum = -1;
    for (std::size_t i = 0; i < sorted.size(); ++i) {
      level = std::max(level, (sum += sorted[i]) / static_cast<double>(i + 1));
    }
    const rapnc::Solution<double> nearest = rapnc::project(
        point,
        {std::vector(point.size(), 0.0), std::vector(point.size(), rapnc::kOpen<double>), {}, 1});
    double error = 0;
    for (std::size_t i = 0; i < point.size(); ++i) {
      error = std::max(error, std::abs(nearest.x.at(i) - std::max(point[i] - level, 0.0)));
    }
    REQUIRE(error < 1e-13);
  }
}

template <class Value>
void require_targets_agree() {
  Random random(3);
  for (int round = 0; round < 200; ++round) {
    const auto problem = drawn_problem<Value>(random, round, 1 + random.below(90));
    const double best = rapnc::solve(problem).objective;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
      for (const rapnc::Method method : kBothMethods) {
        hwy::SetSupportedTargetsForTest(target);
        const double objective = rapnc::solve(problem, {method}).objective;
        hwy::SetSupportedTargetsForTest(0);
        CAPTURE(round, method, hwy::TargetName(target));
        REQUIRE(objective == Approx(best).epsilon(1e-11).margin(1e-11));
      }
    }
  }
}

TEST_CASE("every instruction set gives the same optimum") {
  require_targets_agree<double>();
  require_targets_agree<rapnc::Integer>();
}

TEST_CASE("a warm solver allocates nothing") {
  Random random(4);
  for (int round = 0; round < 40; ++round) {
    auto continuous = drawn_problem<double>(random, round, 50);
    auto integer = drawn_problem<rapnc::Integer>(random, round, 50);
    if (round % 7 == 0) {
      continuous.cost = values_of(std::get<rapnc::PowerCost>(continuous.cost));
      integer.cost = values_of(std::get<rapnc::PowerCost>(integer.cost));
    }
    rapnc::Solver solver({kBothMethods.at(round / 20)});
    const auto allocations = [&] {
      const std::size_t before = allocation_count();
      solver.solve(continuous);
      solver.solve(integer);
      solver.project(continuous.constraints.upper, continuous.constraints);
      return allocation_count() - before;
    };
    REQUIRE(allocations() > 0);
    REQUIRE(allocations() == 0);
  }
}

}  // namespace
}  // namespace slowsteam::test
