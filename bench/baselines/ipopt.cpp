#include "baselines/ipopt.hpp"

#include <IpIpoptApplication.hpp>
#include <IpTNLP.hpp>
#include <algorithm>
#include <stdexcept>

namespace slowsteam::bench {
namespace {

using Ipopt::Index;

// The variables are x and then the sums. Row k says: sum k - sum (k - 1) - block k of x = 0.
class SparseFormulation : public Ipopt::TNLP {
 public:
  SparseFormulation(const SmoothCost& cost, const rapnc::Constraints<double>& constraints,
                    double& objective)
      : cost_(cost),
        box_(constraints),
        sums_(constraints),
        objective_(objective),
        size_(static_cast<Index>(constraints.lower.size())),
        rows_(static_cast<Index>(sums_.end.size() - 1)),
        terms_(size_) {}

  bool get_nlp_info(Index& variables, Index& rows, Index& in_jacobian, Index& in_hessian,
                    IndexStyleEnum& style) override {
    variables = size_ + rows_;
    rows = rows_;
    in_jacobian = size_ + 2 * rows_ - 1;
    in_hessian = size_;
    style = C_STYLE;
    return true;
  }

  bool get_bounds_info(Index, double* lower, double* upper, Index, double* row_lower,
                       double* row_upper) override {
    std::copy_n(&sums_.lower[1], rows_, std::copy_n(box_.lower.data(), size_, lower));
    std::copy_n(&sums_.upper[1], rows_, std::copy_n(box_.upper.data(), size_, upper));
    std::fill_n(row_lower, rows_, 0);
    std::fill_n(row_upper, rows_, 0);
    return true;
  }

  bool get_starting_point(Index, bool, double* x, bool, double*, double*, Index, bool,
                          double*) override {
    const auto middle = [](double lower, double upper) {
      if (lower == -rapnc::kOpen<double>) return std::min(upper, 0.0);
      return upper == rapnc::kOpen<double> ? lower : (lower + upper) / 2;
    };
    for (Index i = 0; i < size_; ++i) x[i] = middle(box_.lower[i], box_.upper[i]);
    for (Index k = 0; k < rows_; ++k) x[size_ + k] = middle(sums_.lower[k + 1], sums_.upper[k + 1]);
    return true;
  }

  bool eval_f(Index, const double* x, bool moved, double& value) override {
    visit(x, moved);
    value = 0;
    for (const Taylor& term : terms_) value += term.value;
    return true;
  }

  bool eval_grad_f(Index, const double* x, bool moved, double* gradient) override {
    visit(x, moved);
    for (Index i = 0; i < size_; ++i) gradient[i] = terms_[i].slope;
    std::fill_n(gradient + size_, rows_, 0);
    return true;
  }

  bool eval_g(Index, const double* x, bool moved, Index, double* rows) override {
    visit(x, moved);
    std::fill_n(rows, rows_, 0);
    each_entry([&](Index row, Index column, double value) { rows[row] += value * x[column]; });
    return true;
  }

  bool eval_jac_g(Index, const double* x, bool moved, Index, Index, Index* rows, Index* columns,
                  double* values) override {
    visit(x, moved);
    each_entry([&](Index row, Index column, double value) {
      if (values != nullptr) {
        *values++ = value;
      } else {
        *rows++ = row;
        *columns++ = column;
      }
    });
    return true;
  }

  bool eval_h(Index, const double* x, bool moved, double factor, Index, const double*, bool, Index,
              Index* rows, Index* columns, double* values) override {
    visit(x, moved);
    for (Index i = 0; i < size_; ++i) {
      if (values != nullptr) {
        values[i] = factor * terms_[i].curvature;
      } else {
        rows[i] = columns[i] = i;
      }
    }
    return true;
  }

  void finalize_solution(Ipopt::SolverReturn, Index, const double*, const double*, const double*,
                         Index, const double*, const double*, double value, const Ipopt::IpoptData*,
                         Ipopt::IpoptCalculatedQuantities*) override {
    objective_ = value;
  }

 private:
  void visit(const double* x, bool moved) {
    if (x == nullptr || !moved) return;
    for (Index i = 0; i < size_; ++i) terms_[i] = cost_(i, x[i]);
  }

  template <class Visit>
  void each_entry(const Visit& entry) const {
    for (Index k = 0; k < rows_; ++k) {
      for (std::size_t i = sums_.end[k]; i < sums_.end[k + 1]; ++i) {
        entry(k, static_cast<Index>(i), -1);
      }
      if (k > 0) entry(k, size_ + k - 1, -1);
      entry(k, size_ + k, 1);
    }
  }

  const SmoothCost& cost_;
  const rapnc::Constraints<double>& box_;
  PrefixBounds sums_;
  double& objective_;
  Index size_;
  Index rows_;
  std::vector<Taylor> terms_;
};

}  // namespace

SmoothCost smooth_cost(Family family, const rapnc::PowerCost& cost) {
  switch (family) {
    case Family::linear:
      return [&p = cost.linear](std::size_t i, double x) { return Taylor{p[i] * x, p[i], 0}; };
    case Family::f:
      return [&p = cost.linear](std::size_t i, double x) {
        return Taylor{x * x * x * x / 4 + p[i] * x, x * x * x + p[i], 3 * x * x};
      };
    case Family::crash:
      return [&p = cost.weight](std::size_t i, double x) {
        const double value = p[i] / x;
        return Taylor{value, -value / x, 2 * value / (x * x)};
      };
    case Family::fuel:
      break;
  }
  return [&p = cost.weight](std::size_t i, double x) {
    const double value = p[i] / (x * x * x);
    return Taylor{value, -3 * value / x, 12 * value / (x * x)};
  };
}

struct InteriorPoint::Application {
  Ipopt::SmartPtr<Ipopt::IpoptApplication> ipopt = IpoptApplicationFactory();
};

InteriorPoint::InteriorPoint() : application_(std::make_unique<Application>()) {
  const auto options = application_->ipopt->Options();
  options->SetIntegerValue("print_level", 0);
  options->SetStringValue("sb", "yes");
  options->SetStringValue("jac_c_constant", "yes");
  options->SetStringValue("mu_strategy", "adaptive");
  // By default every bound is widened by 1e-8 of its size, which moves the optimum.
  options->SetNumericValue("bound_relax_factor", 0);
  if (application_->ipopt->Initialize("") != Ipopt::Solve_Succeeded) {
    throw std::runtime_error("Ipopt did not start");
  }
}

InteriorPoint::~InteriorPoint() = default;

double InteriorPoint::least_cost(const SmoothCost& cost,
                                 const rapnc::Constraints<double>& constraints) {
  double objective = 0;
  const Ipopt::SmartPtr<Ipopt::TNLP> problem = new SparseFormulation(cost, constraints, objective);
  const Ipopt::ApplicationReturnStatus status = application_->ipopt->OptimizeTNLP(problem);
  if (status != Ipopt::Solve_Succeeded && status != Ipopt::Solved_To_Acceptable_Level) {
    throw std::runtime_error("Ipopt ended with status " + std::to_string(status));
  }
  return objective;
}

}  // namespace slowsteam::bench
