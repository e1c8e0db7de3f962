// Open and very distant bounds on variables.
//
// The problem is solved within a box of about the size of its own numbers, which grows for as long
// as it is in the way. By convexity, a solution that does not touch the box, or that a larger box
// does not improve, is optimal without it.
#pragma once

#include "rapnc/driver/boxed.hpp"

namespace slowsteam::rapnc::detail {

/// For Value = double or Integer.
template <class Value>
class FarBounds {
 public:
  void solve(BoxedSolver& boxed, const Cost& cost, const Constraints<Value>& constraints,
             Solution<Value>& solution);

 private:
  /// Whether the box keeps the solution from being feasible, or may keep it from being cheaper.
  [[nodiscard]] bool in_the_way(const Constraints<Value>& constraints,
                                const Solution<Value>& solution) const;

  Constraints<Value> clipped_;
  std::vector<Value> previous_;
};

}  // namespace slowsteam::rapnc::detail
