#include "baselines/bisection.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

namespace slowsteam::bench {
namespace {

struct QuarticCost {
  static double value(double p, double x) { return x * x * x * x / 4 + p * x; }
  static double slope(double p, double x) { return x * x * x + p; }
  static double at_slope(double p, double slope) { return std::cbrt(slope - p); }
};

struct CrashCost {
  static double value(double p, double x) { return p / x; }
  static double slope(double p, double x) { return -p / (x * x); }
  static double at_slope(double p, double slope) { return std::sqrt(p * (-1 / slope)); }
};

struct FuelCost {
  static double value(double p, double x) { return p / (x * x * x); }
  static double slope(double p, double x) { return -3 * p / (x * x * x * x); }
  static double at_slope(double p, double slope) { return std::sqrt(std::sqrt(p * (-3 / slope))); }
};

struct FuelCostByPow : FuelCost {
  static double at_slope(double p, double slope) { return std::pow(p * (-3 / slope), 0.25); }
};

// The costs are strictly convex, so Adjust is never needed.
template <class Cost>
class BisectionMda {
 public:
  BisectionMda(const std::vector<double>& p, const rapnc::Constraints<double>& constraints)
      : p_(p), c_(constraints.lower), d_(constraints.upper), sums_(constraints) {
    for (auto* list : {&low_, &high_, &boxed_low_, &boxed_high_}) list->resize(p.size());
    for (auto& solution : x_) solution.resize(p.size());
    for (auto& solution : next_) solution.resize(p.size());
  }

  double least_cost() {
    decompose(0, sums_.end.size() - 1);
    double cost = 0;
    for (std::size_t i = 0; i < p_.size(); ++i) cost += Cost::value(p_[i], x_[0][i]);
    return cost;
  }

 private:
  [[nodiscard]] double bound(std::size_t k, std::size_t side) const {
    return side == 0 ? sums_.lower[k] : sums_.upper[k];
  }

  // x_[2 * left + right] is the solution with those sides of constraints v and w made tight.
  void decompose(std::size_t v, std::size_t w) {
    const std::size_t u = (v + w) / 2;
    const std::size_t begin = sums_.end[v];
    const std::size_t middle = sums_.end[u];
    const std::size_t end = sums_.end[w];
    if (u > v) {
      decompose(v, u);
      decompose(u, w);
    }
    for (std::size_t sides = 0; sides < 4; ++sides) {
      const std::size_t left = sides / 2;
      const std::size_t right = sides % 2;
      const double total = bound(w, right) - bound(v, left);
      if (end - begin == 1) {
        next_[sides][begin] = total;
        continue;
      }
      for (std::size_t i = begin; i < middle; ++i) {
        low_[i] = x_[2 * left][i];
        high_[i] = x_[2 * left + 1][i];
      }
      for (std::size_t i = middle; i < end; ++i) {
        low_[i] = u > v ? x_[2 + right][i] : c_[i] - std::abs(total);
        high_[i] = u > v ? x_[right][i] : d_[i] + std::abs(total);
      }
      allocate(begin, end, total, next_[sides].data());
    }
    for (std::size_t sides = 0; sides < 4; ++sides) {
      std::copy_n(&next_[sides][begin], end - begin, &x_[sides][begin]);
    }
  }

  void allocate(std::size_t begin, std::size_t end, double total, double* x) {
    double least = 0;
    double most = 0;
    for (std::size_t i = begin; i < end; ++i) {
      least += boxed_low_[i] = std::max(low_[i], std::min(c_[i], high_[i]));
      most += boxed_high_[i] = std::min(high_[i], std::max(d_[i], low_[i]));
    }
    if (least >= total) return stretch(begin, end, boxed_low_, low_, total - least, x);
    if (most <= total) return stretch(begin, end, boxed_high_, high_, total - most, x);
    double below = rapnc::kOpen<double>;
    double above = -below;
    for (std::size_t i = begin; i < end; ++i) {
      below = std::min(below, Cost::slope(p_[i], std::clamp(boxed_low_[i], c_[i], d_[i])));
      above = std::max(above, Cost::slope(p_[i], std::clamp(boxed_high_[i], c_[i], d_[i])));
    }
    do {
      const double slope = (below + above) / 2;
      double sum = 0;
      for (std::size_t i = begin; i < end; ++i) {
        sum += x[i] =
            std::min(std::max(Cost::at_slope(p_[i], slope), boxed_low_[i]), boxed_high_[i]);
      }
      (sum < total ? below : above) = slope;
    } while (above - below > 1e-9);
  }

  static void stretch(std::size_t begin, std::size_t end, const std::vector<double>& from,
                      const std::vector<double>& towards, double amount, double* x) {
    double room = 0;
    for (std::size_t i = begin; i < end; ++i) room += towards[i] - from[i];
    const double share = room == 0 ? 0 : amount / room;
    for (std::size_t i = begin; i < end; ++i) x[i] = from[i] + share * (towards[i] - from[i]);
  }

  const std::vector<double>& p_;
  const std::vector<double>& c_;
  const std::vector<double>& d_;
  PrefixBounds sums_;
  std::vector<double> low_, high_, boxed_low_, boxed_high_;
  std::array<std::vector<double>, 4> x_, next_;
};

}  // namespace

double bisection_mda(Family family, const rapnc::Problem<double>& problem) {
  const auto& cost = std::get<rapnc::PowerCost>(problem.cost);
  switch (family) {
    case Family::f:
      return BisectionMda<QuarticCost>(cost.linear, problem.constraints).least_cost();
    case Family::crash:
      return BisectionMda<CrashCost>(cost.weight, problem.constraints).least_cost();
    case Family::fuel:
      return BisectionMda<FuelCost>(cost.weight, problem.constraints).least_cost();
    case Family::linear:
      break;
  }
  throw std::invalid_argument("the paper solves linear costs by selection, not bisection");
}

double bisection_mda_by_pow(const rapnc::Problem<double>& problem) {
  const auto& cost = std::get<rapnc::PowerCost>(problem.cost);
  return BisectionMda<FuelCostByPow>(cost.weight, problem.constraints).least_cost();
}

}  // namespace slowsteam::bench
