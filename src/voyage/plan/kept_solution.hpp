#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "slowsteam/voyage/replanner.hpp"
#include "voyage/solve/blocks.hpp"
#include "voyage/solve/mda_solvers.hpp"

namespace slowsteam::detail {

/// Stages with their solution and total cost, kept up to date at the price of what changes.
class KeptSolution {
 public:
  KeptSolution(std::vector<ExactStage> stages, Method method);

  [[nodiscard]] ExactStages stages() { return stages_; }
  /// A stage, to be changed.
  ExactStage& edit(std::size_t index);
  /// Puts `added` blank stages in the place of `removed` from `first`. Each must then be edited.
  void replace(std::size_t first, std::size_t removed, std::size_t added);

  std::optional<double> cost();
  [[nodiscard]] const Reuse& reuse() const { return reuse_; }

 private:
  bool solve_blocks();
  void count(std::size_t index, double cost);

  std::vector<ExactStage> stages_;
  std::vector<std::size_t> stale_, solved_;
  bool changed_ = true;
  bool feasible_ = false;
  BlockSolver<ExactLeg> blocks_;
  std::optional<KeptMda> mda_;
  std::vector<double> counted_;  // What each stage has in the total.
  double total_ = 0;
  double total_error_ = 0;  // What rounding took from it, so that it cannot drift.
  Reuse reuse_;
};

}  // namespace slowsteam::detail
