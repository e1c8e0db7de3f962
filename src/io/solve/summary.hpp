#pragma once

#include <chrono>

#include "slowsteam/io/results.hpp"

namespace slowsteam::io {

[[nodiscard]] PlanSummary summarise(const VoyageScenario& scenario, const Plan& plan,
                                    double solve_seconds);

/// The wall time that `work` takes.
template <class Work>
double seconds_for(Work&& work) {
  const auto begun = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - begun).count();
}

}  // namespace slowsteam::io
