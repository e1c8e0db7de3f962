// Stages by the paper's algorithm alone.
#pragma once

#include <cstddef>
#include <vector>

#include "rapnc/recursion/mda.hpp"
#include "rapnc/recursion/mda_tree.hpp"
#include "voyage/solve/allocator.hpp"
#include "voyage/solve/exact_stages.hpp"
#include "voyage/solve/frame.hpp"

namespace slowsteam::detail {

class ColdMda {
 public:
  /// Returns whether the stages are feasible.
  bool solve(ExactStages stages);

 private:
  Frame frame_;
  rapnc::recursion::Mda<Allocator<ExactLeg>> mda_;
};

/// Keeps its nodes, and solves those above the stale stages.
class KeptMda {
 public:
  explicit KeptMda(std::size_t stages) { tree_.reset(stages); }

  /// `added` stages have taken the place of `removed` from `first`.
  void replace(std::size_t first, std::size_t removed, std::size_t added);
  /// Returns whether the stages are feasible. Adds those whose hours it set to `changed`.
  bool solve(ExactStages stages, std::vector<std::size_t>& changed);

  [[nodiscard]] std::size_t nodes() const { return tree_.nodes(); }
  [[nodiscard]] std::size_t nodes_solved() const { return tree_.nodes_solved(); }

 private:
  Frame frame_;
  rapnc::recursion::MdaTree<Allocator<ExactLeg>> tree_;
  /// Stands in for the open sides of windows. It seldom moves, since every node may depend on it.
  Window era_{kInfinity, -kInfinity};
};

}  // namespace slowsteam::detail
