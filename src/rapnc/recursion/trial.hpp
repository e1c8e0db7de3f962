// One step of splitting: a span's allocation at one price, and the constraints that it breaks.
//
// The price need not be the one that meets the span's total. Where the sum overshoots the total by
// e, a constraint broken from above by more than e still binds at an optimum, and likewise from
// below. An inner solver whose allocation rises with its Price can use that, by offering
//
//   Trial<Value, Price> attempt(const Nesting<Value>&, const Span<Value>&, Value* x, Price hint);
//
// It reports only breaches that bind. Where it reports none, x is the span's solution.
#pragma once

#include <cstddef>

#include "rapnc/recursion/nesting.hpp"

namespace slowsteam::rapnc::recursion {

template <class Value>
struct Breach {
  std::size_t boundary = 0;  ///< 0: none.
  Value amount{};
};

template <class Value, class Price>
struct Trial {
  Price price{};
  Breach<Value> over{};   ///< The sum that is furthest above its bound.
  Breach<Value> under{};  ///< The sum that is furthest below its bound.
  Value excess{};         ///< The sum less the total.
  double stiffness = 0;   ///< The rise in price that gives each variable one more, on average.
};

/// The trial at the price that meets the total.
template <class Inner, class Value, class Price>
Trial<Value, Price> attempt_exactly(Inner& inner, const Nesting<Value>& nesting,
                                    const Span<Value>& span, Value* x, Price hint) {
  const Range range = nesting.variables(span.first, span.last);
  Trial<Value, Price> trial{inner.allocate(range, nesting.lower + range.begin,
                                           nesting.upper + range.begin, span.to - span.from,
                                           x + range.begin, hint)};
  Value sum = span.from;
  std::size_t i = range.begin;
  for (std::size_t k = span.first + 1; k < span.last; ++k) {
    const std::size_t end = nesting.offset(k);
    for (; i + 4 <= end; i += 4) sum += (x[i] + x[i + 1]) + (x[i + 2] + x[i + 3]);
    for (; i < end; ++i) sum += x[i];
    if (const Value by = sum - nesting.most_at(k); by > trial.over.amount) trial.over = {k, by};
    if (const Value by = nesting.least_at(k) - sum; by > trial.under.amount) trial.under = {k, by};
  }
  return trial;
}

}  // namespace slowsteam::rapnc::recursion
