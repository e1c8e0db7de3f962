// A general interior-point solver, in the place of the paper's MOSEK.
#pragma once

#include <functional>
#include <memory>

#include "baselines/instances.hpp"

namespace slowsteam::bench {

struct Taylor {
  double value = 0;
  double slope = 0;
  double curvature = 0;
};

/// The cost of variable i at x.
using SmoothCost = std::function<Taylor(std::size_t, double)>;

SmoothCost smooth_cost(Family family, const rapnc::PowerCost& cost);

/// Ipopt on the sparse formulation, in which each nested sum is a variable tied to the one before,
/// with exact first and second derivatives. Starting Ipopt up is left out of a solve.
class InteriorPoint {
 public:
  InteriorPoint();
  ~InteriorPoint();

  /// Throws where Ipopt does not converge.
  double least_cost(const SmoothCost& cost, const rapnc::Constraints<double>& constraints);

 private:
  struct Application;
  std::unique_ptr<Application> application_;
};

}  // namespace slowsteam::bench
