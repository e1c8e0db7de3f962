#include <cmath>
#include <functional>

#include "rapnc/problems.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

constexpr double kNone = rapnc::kOpen<double>;

TEST_CASE("open bounds are solved without loss of precision") {
  struct Case {
    rapnc::Problem<double> problem;
    std::vector<double> x;
  };
  const std::vector<Case> cases{
      {{rapnc::PowerCost{{1}, {2}, {-1e9, 3}}, {{-kNone, -kNone}, {kNone, kNone}}}, {1e9, -3}},
      {{rapnc::PowerCost{{1}, {2}}, {{-1e300, -1e20}, {1e20, 1e300}, {}, -0.2}}, {-0.1, -0.1}},
      {{rapnc::PowerCost{{4, 1}, {-1}, {}, {1}}, {{0, 0}, {kNone, kNone}}}, {2, 1}},
      {{rapnc::PowerCost{.linear = {1, 2}},
        {{-kNone, -kNone}, {kNone, kNone}, {{}, {-kNone}, {7}}, 1}},
       {7, -6}},
      {{rapnc::PowerCost{.linear = {-1}}, {{0}, {1e12}}}, {1e12}},
  };
  for (const auto& [problem, x] : cases) {
    for (const rapnc::Method method : kBothMethods) {
      const rapnc::Solution<double> solution = rapnc::solve(problem, {method});
      CAPTURE(x, method);
      REQUIRE_THAT(optimality_fault(problem, solution), kNoFault);
      for (std::size_t i = 0; i < x.size(); ++i)
        CHECK(solution.x[i] == Approx(x[i]).epsilon(1e-12));
    }
  }
}

TEST_CASE("a cost that falls for ever is unbounded, and one that only lies flat is not") {
  const rapnc::Constraints<double> free{{-kNone, -kNone}, {kNone, kNone}, {}, 3};
  CHECK(rapnc::solve({rapnc::PowerCost{.linear = {1, 2}}, free}).status ==
        rapnc::Status::unbounded);
  for (const double slope : {2, 0}) {
    const rapnc::Problem<double> flat{rapnc::PowerCost{.linear = {slope}}, free};
    CHECK_THAT(optimality_fault(flat, rapnc::solve(flat)), kNoFault);
  }
  const rapnc::Problem<double> never_reached{rapnc::PowerCost{{1}, {-1}}, {{1}, {kNone}}};
  CHECK(rapnc::solve(never_reached).status == rapnc::Status::unbounded);
  const rapnc::Problem<rapnc::Integer> whole{rapnc::PowerCost{.linear = {-1}},
                                             {{0}, {rapnc::kOpen<rapnc::Integer>}}};
  CHECK(rapnc::solve(whole).status == rapnc::Status::unbounded);
}

TEST_CASE("random problems with open bounds close the duality gap") {
  Random random(9);
  for (int round = 0; round < 300; ++round) {
    const std::size_t count = 1 + random.below(12);
    rapnc::Problem<double> problem{
        random_cost(random, random.pick({CostKind::quadratic, CostKind::quartic}), count, false),
        random_constraints<double>(random, count, 3, false)};
    for (double& lower : problem.constraints.lower) {
      if (random.chance(0.5)) lower = -kNone;
    }
    for (double& upper : problem.constraints.upper) {
      if (random.chance(0.5)) upper = kNone;
    }
    CAPTURE(round);
    REQUIRE_THAT(optimality_fault(problem, rapnc::solve(problem, {kBothMethods.at(round % 2)})),
                 kNoFault);
  }
}

TEST_CASE("infeasibility names the two constraints") {
  rapnc::Problem<double> problem{rapnc::PowerCost{{1}, {2}},
                                 {{1, 1, 1, 1}, {5, 5, 5, 5}, {{}, {4, 0, 0}, {9, 9, 5.5}}, 8}};
  for (const rapnc::Method method : kBothMethods) {
    const rapnc::Solution<double> solution = rapnc::solve(problem, {method});
    REQUIRE(solution.status == rapnc::Status::infeasible);
    const rapnc::Conflict& conflict = solution.conflict;
    CHECK(std::tie(conflict.from, conflict.to, conflict.begin, conflict.end, conflict.too_much,
                   conflict.amount) == std::tuple(std::optional(0U), 2U, 1U, 3U, true, 0.5));
  }
  problem.constraints.nested = {};
  problem.constraints.total = 21;
  CHECK(rapnc::solve(problem).conflict.amount == 1);
  CHECK_FALSE(rapnc::solve(problem).conflict.from);
  problem.constraints.lower[2] = 6;
  CHECK(rapnc::solve(problem).conflict.variable == 2U);
}

TEST_CASE("a total that is out of reach only by rounding is feasible") {
  const rapnc::Problem<double> problem{rapnc::PowerCost{{1}, {2}}, {{0.1, 0.2}, {1, 1}, {}, 0.3}};
  CHECK(rapnc::solve(problem).x == std::vector{0.1, 0.2});
}

TEST_CASE("malformed problems are refused with their place") {
  using Problem = rapnc::Problem<double>;
  const double nan = std::nan("");
  const rapnc::Constraints<double> box{{0, -1}, {1, 1}};
  const auto nested = [&](const rapnc::Nested<double>& sums) {
    return Problem{{}, {box.lower, box.upper, sums}};
  };
  const std::vector<std::pair<Problem, std::string>> cases{
      {{}, "lower: is empty"},
      {{{}, {{0, 0}, {1}}}, "upper: has length 1, but lower has length 2"},
      {{{}, {{0, nan}, {1, 1}}}, "lower.1"},
      {{{}, {{0}, {-kNone}}}, "upper.0"},
      {{{}, {{0}, {1}, {}, kNone}}, "total"},
      {nested({{2, 1}, {0, 0}, {1, 1}}), "nested.end.1"},
      {nested({{0}, {0}, {1}}), "nested.end.0"},
      {nested({{3}, {0}, {1}}), "only 2"},
      {nested({{}, {0, 0, 0}, {1, 1, 1}}), "nested.lower.2"},
      {nested({{}, {0}, {nan}}), "nested.upper.0"},
      {{rapnc::PowerCost{{1, 1, 1}, {2}}, box}, "objective.weight: has length 3"},
      {{rapnc::PowerCost{.linear = {1, nan}}, box}, "objective.linear.1"},
      {{rapnc::PowerCost{{1, -1}, {2}}, box}, "variable 1"},
      {{rapnc::PowerCost{{1}, {3}}, box}, "variable 1"},
      {{rapnc::PowerCost{{1}, {-2}}, box}, "variable 1"},
      {{rapnc::PowerCost{{1}, {0.5}, {1}}, box}, "variable 0"},
      {{rapnc::PowerCost{{1}, {1.5}}, box}, "variable 1"},
      {{rapnc::PowerCost{{1}, {3}, {1e7}}, {{-kNone}, {0}, {}, 0}}, "not convex"},
      {{rapnc::ConvexCost{}, box}, "cost.value: is missing"},
      {{values_of({{-1}, {0.5}}), {box.lower, box.upper, {}, -0.5}},
       "for variable 1 is not a number"},
  };
  for (const auto& refused : cases) {
    CHECK_THROWS_WITH(rapnc::solve(refused.first), ContainsSubstring(refused.second));
  }
}

}  // namespace
}  // namespace slowsteam::test
