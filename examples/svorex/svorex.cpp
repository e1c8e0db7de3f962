// Each threshold has a group of dual variables: alpha in [0, C] for the samples just below it, and
// -alpha* in [-C, 0] for those just above. The sum up to each group is at least 0 and the total is
// 0, which are nested constraints.
#include "svorex.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "slowsteam/rapnc/solver.hpp"

namespace svorex {
namespace {

namespace rapnc = slowsteam::rapnc;
constexpr double kOpen = rapnc::kOpen<double>;

class Trainer {
 public:
  Trainer(std::span<const Sample> samples, const Settings& settings)
      : samples_(samples), settings_(settings), scores_(samples.size()), sums_(settings.ranks - 1) {
    for (const Sample& a : samples) {
      for (const Sample& b : samples)
        gram_.push_back(kernel(a.features, b.features, settings.kappa));
    }
    for (std::size_t group = 0; group < sums_.size(); ++group) {
      for (std::size_t i = 0; i < samples.size(); ++i) {
        if (samples[i].rank == group) duals_.push_back({i, group, 1, 0, settings.penalty});
        if (samples[i].rank == group + 1) duals_.push_back({i, group, -1, -settings.penalty, 0});
      }
    }
  }

  Model run() {
    Model model;
    model.kappa = settings_.kappa;
    for (; select(); ++model.selections) optimise();
    std::vector<double> weights(samples_.size());
    for (const Dual& dual : duals_) {
      weights[dual.sample] -= dual.value;
      model.dual_objective += dual.value * (dual.sign + scores_[dual.sample] / 2);
    }
    for (std::size_t i = 0; i < samples_.size(); ++i) {
      if (weights[i] == 0) continue;
      model.support.push_back(samples_[i].features);
      model.weights.push_back(weights[i]);
    }
    model.thresholds = thresholds();
    return model;
  }

 private:
  struct Dual {
    std::size_t sample, group;
    double sign, lower, upper;
    double value = 0;
    bool working = false;
  };
  struct Extreme {
    double slope;
    std::size_t dual = 0;
  };
  /// The steepest variable that may rise and the least steep that may fall. At the optimum the
  /// threshold lies between their slopes.
  struct Extremes {
    Extreme rising{-kOpen};
    Extreme falling{kOpen};
  };

  [[nodiscard]] double slope(const Dual& dual) const { return scores_[dual.sample] + dual.sign; }
  [[nodiscard]] double margin() const { return 1e-10 * settings_.penalty; }

  /// Amounts may always move to an earlier group, and to a later one while the sums are above 0.
  [[nodiscard]] std::vector<Extremes> extremes() const {
    std::vector<Extremes> groups(sums_.size());
    for (std::size_t i = 0; i < duals_.size(); ++i) {
      const Dual& dual = duals_[i];
      auto& [rising, falling] = groups[dual.group];
      const double at = slope(dual);
      if (dual.working) continue;
      if (at > rising.slope && dual.value < dual.upper - margin()) rising = {at, i};
      if (at < falling.slope && dual.value > dual.lower + margin()) falling = {at, i};
    }
    const auto share = [&](std::size_t from, std::size_t to) {
      if (groups[from].rising.slope > groups[to].rising.slope)
        groups[to].rising = groups[from].rising;
      if (groups[to].falling.slope < groups[from].falling.slope)
        groups[from].falling = groups[to].falling;
    };
    for (std::size_t round = 0; round < groups.size(); ++round) {
      for (std::size_t group = 0; group + 1 < groups.size(); ++group) {
        share(group, group + 1);
        if (sums_[group] > margin()) share(group + 1, group);
      }
    }
    return groups;
  }

  /// Takes the most violating pairs, one after another. False at the optimum.
  bool select() {
    working_.clear();
    const auto violation = [](const Extremes& group) {
      return group.rising.slope - group.falling.slope;
    };
    while (working_.size() + 2 <= settings_.working_set) {
      const Extremes worst = std::ranges::max(extremes(), {}, violation);
      if (violation(worst) <= settings_.tolerance) break;
      for (const std::size_t i : {worst.rising.dual, worst.falling.dual}) {
        duals_[i].working = true;
        working_.push_back(i);
      }
    }
    std::sort(working_.begin(), working_.end());
    return !working_.empty();
  }

  /// The constraints on the changes to the working set.
  void constrain() {
    rapnc::Nested<double>& nested = constraints_.nested;
    for (auto* list : {&constraints_.lower, &constraints_.upper, &nested.lower}) list->clear();
    for (std::size_t w = 0; w < working_.size(); ++w) {
      const Dual& dual = duals_[working_[w]];
      constraints_.lower.push_back(std::min(dual.lower - dual.value, 0.0));
      constraints_.upper.push_back(std::max(dual.upper - dual.value, 0.0));
      if (w + 1 == working_.size()) break;
      double spare = kOpen;
      for (std::size_t group = dual.group; group < duals_[working_[w + 1]].group; ++group) {
        spare = std::min(spare, std::max(sums_[group], 0.0));
      }
      nested.lower.push_back(-spare);
    }
    nested.upper.assign(nested.lower.size(), kOpen);
    constraints_.total = 0;
  }

  /// Projected gradient ascent on the working set.
  void optimise() {
    constrain();
    const auto row = [&](std::size_t w) {
      return &gram_[duals_[working_[w]].sample * samples_.size()];
    };
    std::vector<double> change(working_.size());
    std::vector<double> point(working_.size());
    for (int step = 0; step < settings_.gradient_steps; ++step) {
      for (std::size_t w = 0; w < working_.size(); ++w) {
        double gradient = slope(duals_[working_[w]]);
        for (std::size_t v = 0; v < working_.size(); ++v) {
          gradient -= change[v] * row(w)[duals_[working_[v]].sample];
        }
        point[w] = change[w] + settings_.step * gradient;
      }
      change = solver_.project(point, constraints_).x;
    }
    for (std::size_t w = 0; w < working_.size(); ++w) {
      Dual& dual = duals_[working_[w]];
      dual.working = false;
      dual.value += change[w];
      for (std::size_t group = dual.group; group < sums_.size(); ++group) sums_[group] += change[w];
      const double* similarity = row(w);
      for (std::size_t i = 0; i < scores_.size(); ++i) scores_[i] -= change[w] * similarity[i];
    }
  }

  [[nodiscard]] std::vector<double> thresholds() const {
    std::vector<double> result;
    for (const auto& [rising, falling] : extremes()) {
      result.push_back(std::midpoint(rising.slope, falling.slope));
    }
    return result;
  }

  std::span<const Sample> samples_;
  Settings settings_;
  std::vector<double> gram_;
  std::vector<Dual> duals_;
  std::vector<double> scores_;  ///< Of each sample.
  std::vector<double> sums_;    ///< Up to each group: the paper's mu.
  std::vector<std::size_t> working_;
  rapnc::Constraints<double> constraints_;
  rapnc::Solver solver_;
};

}  // namespace

double kernel(const Point& a, const Point& b, double kappa) {
  double squares = 0;
  for (std::size_t i = 0; i < a.size(); ++i) squares += (a[i] - b[i]) * (a[i] - b[i]);
  return std::exp(-kappa / 2 * squares);
}

double Model::score(const Point& features) const {
  double sum = 0;
  for (std::size_t i = 0; i < support.size(); ++i)
    sum += weights[i] * kernel(support[i], features, kappa);
  return sum;
}

std::size_t Model::predict(const Point& features) const {
  return std::ranges::count_if(thresholds, [at = score(features)](double cut) { return at > cut; });
}

double Model::mean_error(std::span<const Sample> samples) const {
  double sum = 0;
  for (const Sample& sample : samples) {
    sum +=
        std::abs(static_cast<double>(predict(sample.features)) - static_cast<double>(sample.rank));
  }
  return sum / static_cast<double>(samples.size());
}

Model train(std::span<const Sample> samples, const Settings& settings) {
  return Trainer(samples, settings).run();
}

}  // namespace svorex
