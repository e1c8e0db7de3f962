// Support vector ordinal regression with explicit constraints on the thresholds (Chu and Keerthi
// 2007), trained by Algorithm 3 of Vidal, Gribel and Jaillet (2019).
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "samples.hpp"

namespace svorex {

struct Settings {
  std::size_t ranks = 5;
  double penalty = 10;  ///< C
  double kappa = 1;     ///< The kernel is exp(-kappa / 2 * squared distance).
  std::size_t working_set = 2;
  double step = 0.2;
  int gradient_steps = 20;
  double tolerance = 1e-3;  ///< On the optimality conditions.
};

double kernel(const Point& a, const Point& b, double kappa);

struct Model {
  std::vector<Point> support;
  std::vector<double> weights;
  std::vector<double> thresholds;
  double kappa = 1;
  double dual_objective = 0;
  std::size_t selections = 0;  ///< Of working sets.

  [[nodiscard]] double score(const Point& features) const;
  [[nodiscard]] std::size_t predict(const Point& features) const;
  /// The mean distance in ranks between prediction and truth.
  [[nodiscard]] double mean_error(std::span<const Sample> samples) const;
};

Model train(std::span<const Sample> samples, const Settings& settings);

}  // namespace svorex
