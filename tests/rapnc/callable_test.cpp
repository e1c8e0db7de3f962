#include <algorithm>
#include <cmath>

#include "rapnc/problems.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {
namespace {

// A problem built around its optimum. Prices are drawn first, and the nested bounds are made tight
// wherever they change. Each cost is a kink, whose slopes straddle its price, or a parabola with a
// kink elsewhere, placed so that the planted x is the only answer to that price.
struct Planted {
  rapnc::Problem<double> problem;
  std::vector<double> x;
};

Planted plant_optimum(Random& random, std::size_t count) {
  struct Term {
    double x, price, bend, kink, sharpness;
  };
  Planted planted;
  rapnc::Constraints<double>& constraints = planted.problem.constraints;
  std::vector<Term> terms;
  double price = random.uniform(-1, 1);
  double sum = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double x = planted.x.emplace_back(random.uniform(-1, 1));
    const bool at_kink = random.chance(0.5);
    terms.push_back({x, price, at_kink ? 0 : random.uniform(0.5, 2),
                     at_kink ? x : random.uniform(-1, 1), random.uniform(0.1, 1)});
    constraints.lower.push_back(x - random.uniform(0, 1));
    constraints.upper.push_back(x + random.uniform(0, 1));
    constraints.total = sum += x;
    if (i + 1 == count) break;
    const int turn = random.between(-1, 1);
    price += turn * random.uniform(0, 1);
    constraints.nested.lower.push_back(turn < 0 ? sum : sum - random.uniform(0, 1));
    constraints.nested.upper.push_back(turn > 0 ? sum : sum + random.uniform(0, 1));
  }
  const auto sign = [](double value) { return value > 0 ? 1 : value < 0 ? -1 : 0; };
  planted.problem.cost = rapnc::ConvexCost{
      [=](std::size_t i, double x) {
        const Term& t = terms[i];
        return (t.price - t.sharpness * sign(t.x - t.kink)) * x + t.bend * (x - t.x) * (x - t.x) +
               t.sharpness * std::abs(x - t.kink);
      },
      [=](std::size_t i, double x) {
        const Term& t = terms[i];
        return t.price + t.sharpness * (sign(x - t.kink) - sign(t.x - t.kink)) +
               2 * t.bend * (x - t.x);
      }};
  return planted;
}

double furthest_apart(const std::vector<double>& found, const std::vector<double>& expected) {
  double distance = 0;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    distance = std::max(distance, std::abs(found.at(i) - expected[i]));
  }
  return distance;
}

TEST_CASE(
    "costs with kinks are solved to within epsilon from values, and to rounding from slopes") {
  Random random(7);
  for (int round = 0; round < 200; ++round) {
    auto [problem, x] = plant_optimum(random, 1 + random.below(20));
    const rapnc::Method method = kBothMethods.at(round % 2);
    const double epsilon = random.pick({0.3, 1e-2, 1e-4, 1e-6});
    CAPTURE(round, epsilon);
    const rapnc::Solution<double> exact = rapnc::solve(problem, {method});
    REQUIRE(furthest_apart(exact.x, x) < 1e-12);
    REQUIRE_THAT(optimality_fault(problem, exact), kNoFault);
    std::get<rapnc::ConvexCost>(problem.cost).derivative = nullptr;
    const rapnc::Solution<double> near = rapnc::solve(problem, {method, epsilon});
    REQUIRE(furthest_apart(near.x, x) <= epsilon);
    REQUIRE_THAT(optimality_fault(problem, near, 10 * epsilon), kNoFault);
  }
}

TEST_CASE("a cost that is infinite at a bound works, and each extra function saves calls") {
  // Shares of 6 in proportion to the roots of the weights 1, 4, 9, with the first held to 0.5.
  const auto weight = [](std::size_t i) { return static_cast<double>((i + 1) * (i + 1)); };
  const rapnc::Constraints<double> constraints{{0, 0, 0}, {6, 6, 6}, {{1}, {0}, {0.5}}, 6};
  const std::vector expected{0.5, 2.2, 3.3};
  std::size_t calls = 0;
  const auto counted = [&](const auto& function) {
    return [&calls, function](std::size_t i, double at) {
      ++calls;
      return function(i, at);
    };
  };
  const auto calls_with = [&](const rapnc::Cost& cost, double tolerance) {
    for (const rapnc::Method method : {rapnc::Method::mda, rapnc::Method::automatic}) {
      calls = 0;
      CHECK(furthest_apart(rapnc::solve({cost, constraints}, {method}).x, expected) < tolerance);
    }
    return calls;
  };
  calls_with(rapnc::PowerCost{{1, 4, 9}, {-1}}, 1e-14);
  rapnc::ConvexCost cost{counted([&](std::size_t i, double x) { return weight(i) / x; })};
  const std::size_t values = calls_with(cost, 1e-6);
  cost.derivative = counted([&](std::size_t i, double x) { return -weight(i) / (x * x); });
  calls_with(cost, 1e-13);
  cost.inverse_derivative = counted([&](std::size_t i, double slope) {
    return slope < 0 ? std::sqrt(-weight(i) / slope) : rapnc::kOpen<double>;
  });
  CHECK(3 * calls_with(cost, 1e-13) < values);
  cost.derivative = nullptr;
  calls_with(cost, 1e-13);
}

TEST_CASE("a cost is never evaluated outside its bounds") {
  Random random(8);
  for (int round = 0; round < 100; ++round) {
    rapnc::Problem<double> problem{{}, random_constraints<double>(random, 8, 3, round % 4 == 0)};
    bool inside = true;
    const auto watched = [&](std::size_t i, double x) {
      inside = inside && x >= problem.constraints.lower[i] && x <= problem.constraints.upper[i];
      return std::exp(x);
    };
    problem.cost =
        round % 3 == 0 ? rapnc::ConvexCost{watched, watched} : rapnc::ConvexCost{watched};
    CAPTURE(round);
    REQUIRE_THAT(
        optimality_fault(problem, rapnc::solve(problem, {kBothMethods.at(round % 2)}), 1e-6),
        kNoFault);
    REQUIRE(inside);
  }
}

TEST_CASE("an epsilon that doubles cannot honour is refused") {
  const auto solve_with = [](double constant, double epsilon) {
    const rapnc::ConvexCost cost{[=](std::size_t, double x) { return constant + x * x; }};
    return rapnc::solve({cost, rapnc::Constraints<double>{{0, 0}, {1, 1}, {}, 1}},
                        {.epsilon = epsilon});
  };
  CHECK(solve_with(0, 1e-6).x.at(0) == Approx(0.5).margin(1e-6));
  CHECK_THROWS_WITH(solve_with(0, 1e-17), ContainsSubstring("grid is too fine"));
  CHECK_THROWS_WITH(solve_with(0, 1e-11), ContainsSubstring("rounding hides"));
  CHECK_THROWS_WITH(solve_with(1e9, 1e-6), ContainsSubstring("rounding hides"));
  CHECK_THROWS_WITH(solve_with(0, 0), ContainsSubstring("positive"));
}

}  // namespace
}  // namespace slowsteam::test
