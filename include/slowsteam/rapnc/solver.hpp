// Solves resource allocation problems with nested constraints.
//
// Integer problems are solved exactly. Continuous ones are solved to rounding where the cost is a
// PowerCost or has a derivative, and to within Options::epsilon where it has only values.
// Everything here throws InputError for a malformed problem, naming the list and the index, and
// lets the exceptions of a ConvexCost through.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "slowsteam/error.hpp"
#include "slowsteam/rapnc/method.hpp"
#include "slowsteam/rapnc/problem.hpp"
#include "slowsteam/rapnc/solution.hpp"

namespace slowsteam::rapnc {

struct Options {
  Method method = Method::automatic;
  /// For continuous variables with a cost that has only values: no x[i] is further than this from
  /// an optimum. One that doubles cannot honour is refused. Absent: the grid that suits
  /// doubles best, whose step is about 1e-8 of the largest bound.
  std::optional<double> epsilon{};
};

/// A workspace for many problems, one per thread. Once warm, it allocates nothing.
/// A result lasts until the next call.
class Solver {
 public:
  explicit Solver(const Options& options = {});
  ~Solver();
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;

  const Solution<double>& solve(const Problem<double>& problem);
  const Solution<Integer>& solve(const Problem<Integer>& problem);
  /// The feasible x nearest to `point`. The objective is the squared Euclidean distance.
  const Solution<double>& project(std::span<const double> point,
                                  const Constraints<double>& constraints);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

[[nodiscard]] Solution<double> solve(const Problem<double>& problem, const Options& options = {});
[[nodiscard]] Solution<Integer> solve(const Problem<Integer>& problem, const Options& options = {});
[[nodiscard]] Solution<double> project(std::span<const double> point,
                                       const Constraints<double>& constraints);

}  // namespace slowsteam::rapnc
