#include "voyage/model/polynomial.hpp"

#include <cmath>

namespace slowsteam::detail {

Polynomial Polynomial::derivative() const {
  Polynomial result;
  for (std::size_t k = 1; k < terms; ++k) {
    result.coefficients[result.terms++] = static_cast<double>(k) * coefficients[k];
  }
  return result;
}

double Polynomial::magnitude(double v) const {
  double value = 0;
  for (std::size_t k = terms; k-- > 0;) value = value * v + std::abs(coefficients[k]);
  return value;
}

Polynomial::Cuts Polynomial::cut_at_roots(double low, double high) const {
  if (terms <= 1) return {{low, high}, 2};
  const Cuts monotone = derivative().cut_at_roots(low, high);
  Cuts cuts{{low}, 1};
  for (std::size_t k = 1; k < monotone.count; ++k) {
    double left = monotone.at[k - 1];
    double right = monotone.at[k];
    const bool negative = (*this)(left) < 0;
    if (negative == ((*this)(right) < 0)) continue;
    while (right - left > 1e-9 * high) {
      const double middle = (left + right) / 2;
      (negative == ((*this)(middle) < 0) ? left : right) = middle;
    }
    cuts.at[cuts.count++] = left;
  }
  cuts.at[cuts.count++] = high;
  return cuts;
}

}  // namespace slowsteam::detail
