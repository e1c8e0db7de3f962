#include <algorithm>
#include <cmath>
#include <numeric>
#include <sstream>

#include "lot_sizing/lot_sizing.hpp"
#include "support/catch.hpp"
#include "support/random.hpp"
#include "svorex/svorex.hpp"

namespace slowsteam::test {
namespace {

// The least cost of reaching each level of stock, period by period.
double stock_programme(const std::vector<lot_sizing::Period>& periods, rapnc::Integer first_stock) {
  std::vector least(first_stock + 1, rapnc::kOpen<double>);
  least.back() = 0;
  for (const lot_sizing::Period& period : periods) {
    std::vector next(period.storage + 1, rapnc::kOpen<double>);
    for (rapnc::Integer before = 0; before < std::ssize(least); ++before) {
      for (rapnc::Integer made = 0; made <= period.capacity; ++made) {
        const rapnc::Integer after = before + made - period.demand;
        if (after < 0 || after > period.storage) continue;
        next[after] = std::min(next[after], least[before] +
                                                period.production_cost(static_cast<double>(made)) +
                                                period.holding * static_cast<double>(after));
      }
    }
    least = next;
  }
  return *std::min_element(least.begin(), least.end());
}

TEST_CASE("lot sizing matches a dynamic programme") {
  Random random(11);
  int feasible = 0;
  for (int round = 0; round < 300; ++round) {
    std::vector<lot_sizing::Period> periods(1 + random.below(12));
    for (lot_sizing::Period& period : periods) {
      const auto cost = [unit = random.between(-1, 5), shift = random.between(0, 9),
                         overtime = random.between(0, 2)](double made) {
        return unit * made + overtime * std::pow(std::max(0.0, made - shift), 1.5);
      };
      period = {random.between(0, 9), random.between(4, 15), random.between(0, 12),
                0.5 * random.between(0, 3), cost};
    }
    const int stock = random.between(0, 5);
    const double least = stock_programme(periods, stock);
    const auto plan = lot_sizing::cheapest_plan(periods, stock);
    CAPTURE(round);
    REQUIRE(plan.has_value() == std::isfinite(least));
    if (plan) REQUIRE(plan->cost == Approx(least).epsilon(1e-12).margin(1e-10));
    feasible += plan ? 1 : 0;
  }
  CHECK(feasible > 150);
}

// The least of z'Qz / 2 + c'z with Az = 0 and 0 <= z <= upper, for any such programme, by the
// method of multipliers with coordinate descent.
struct QuadraticProgramme {
  std::vector<std::vector<double>> q, a;
  std::vector<double> c, upper;

  [[nodiscard]] double minimum() const {
    std::vector<double> z(c.size());
    std::vector<double> residual(a.size());
    std::vector<double> multiplier(a.size());
    const auto slope = [&](std::size_t i) {
      return std::inner_product(z.begin(), z.end(), q[i].begin(), c[i]);
    };
    for (int sweep = 1; sweep <= 10000; ++sweep) {
      for (std::size_t i = 0; i < z.size(); ++i) {
        double gradient = slope(i);
        double curvature = q[i][i];
        for (std::size_t k = 0; k < a.size(); ++k) {
          gradient += a[k][i] * (multiplier[k] + residual[k]);
          curvature += a[k][i] * a[k][i];
        }
        const double step = std::clamp(z[i] - gradient / curvature, 0.0, upper[i]) - z[i];
        z[i] += step;
        for (std::size_t k = 0; k < a.size(); ++k) residual[k] += a[k][i] * step;
      }
      for (std::size_t k = 0; k < a.size() && sweep % 20 == 0; ++k) multiplier[k] += residual[k];
    }
    double value = 0;
    for (std::size_t i = 0; i < z.size(); ++i) value += z[i] * (slope(i) + c[i]) / 2;
    return value;
  }
};

// The dual as the paper first states it, in alpha, alpha* and mu.
double svorex_dual(const std::vector<svorex::Sample>& samples, const svorex::Settings& settings) {
  QuadraticProgramme dual;
  dual.a.resize(settings.ranks - 1);
  std::vector<std::pair<const svorex::Sample*, double>> terms;
  const auto add = [&](const svorex::Sample& sample, double sign, double cost, double upper) {
    terms.emplace_back(&sample, sign);
    dual.c.push_back(cost);
    dual.upper.push_back(upper);
    for (std::vector<double>& row : dual.a) row.push_back(0);
  };
  for (std::size_t j = 0; j < dual.a.size(); ++j) {
    for (const svorex::Sample& sample : samples) {
      if (sample.rank != j && sample.rank != j + 1) continue;
      add(sample, sample.rank == j ? -1 : 1, -1, settings.penalty);
      dual.a[j].back() = sample.rank == j ? 1 : -1;
    }
    if (j == 0) continue;
    add(samples[0], 0, 0, rapnc::kOpen<double>);
    dual.a[j].back() = 1;
    dual.a[j - 1].back() = -1;
  }
  for (const auto& [first, first_sign] : terms) {
    std::vector<double>& row = dual.q.emplace_back();
    for (const auto& [second, sign] : terms) {
      row.push_back(first_sign * sign *
                    svorex::kernel(first->features, second->features, settings.kappa));
    }
  }
  return -dual.minimum();
}

TEST_CASE("every working set reaches the dual optimum of a general solver") {
  std::vector<svorex::Sample> samples = svorex::prepare(svorex::made_up_rows(25), 25, 5);
  svorex::Settings settings{.penalty = GENERATE(0.3, 10.0), .tolerance = 1e-6};
  // A thin middle rank, whose two thresholds would cross if they were not held in order.
  for (std::size_t i = 3; i < samples.size(); ++i) {
    if (samples[i].rank == 2) samples[i].rank = 1;
  }
  samples[0].rank = 2;
  const double optimum = svorex_dual(samples, settings);
  for (const std::size_t size : {2, 4, 6, 10}) {
    settings.working_set = size;
    const svorex::Model model = svorex::train(samples, settings);
    CHECK_THAT(model.dual_objective, WithinRel(optimum, 1e-8));
    CHECK(std::is_sorted(model.thresholds.begin(), model.thresholds.end()));
  }
}

TEST_CASE("a trained model ranks new samples") {
  const std::vector<svorex::Sample> samples = svorex::prepare(svorex::made_up_rows(300), 100, 5);
  const svorex::Model model = svorex::train(std::span(samples).first(100), {.working_set = 6});
  // Always naming the middle rank would be wrong by 1.2 on average.
  CHECK(model.mean_error(std::span(samples).subspan(100)) < 0.4);
}

TEST_CASE("rows are scaled and ranked") {
  std::istringstream csv("M,1,30\r\nF,3,10\r\nM,1,20\r\nF,3,40\r\n\r\n");
  const std::vector<svorex::Sample> samples = svorex::prepare(svorex::read_rows(csv), 4, 2);
  CHECK(samples.at(0).features == svorex::Point{-1, -1});
  CHECK(samples.at(0).rank == 1);
  CHECK(samples.at(2).rank == 0);
}

}  // namespace
}  // namespace slowsteam::test
