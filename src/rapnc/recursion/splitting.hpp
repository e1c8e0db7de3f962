// Splitting (He, Zhang and Nip 2017; Wu, Nip and He 2021): solve a span without the constraints
// inside it; the one broken most from above and the one broken most from below bind at an optimum.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>

#include "rapnc/recursion/mda.hpp"

namespace slowsteam::rapnc::recursion {

/// Splitting is quadratic at worst. After about as much work as MDA would take, MDA takes over.
inline std::size_t splitting_budget(std::size_t variables, std::size_t groups) {
  return 4 * variables * std::bit_width(groups);
}

template <class Inner>
class Splitting {
 public:
  using Value = typename Inner::Value;
  using Price = typename Inner::Price;

  /// Writes the span's variables into x, which begins at variable 0. Calls `settled(block, price)`
  /// for each block between binding constraints, with a null price for a range that MDA solved.
  template <class Settled>
  void solve(Inner& inner, const Nesting<Value>& nesting, Span<Value> span, Value* x, Price hint,
             std::size_t budget, Work& work, Settled settled) {
    std::size_t spent = 0;
    std::size_t waiting = 0;
    stack_[waiting++] = {span, hint};
    while (waiting > 0) {
      auto [part, price] = stack_[--waiting];
      const Range range = nesting.variables(part.first, part.last);
      if (spent >= budget && part.last - part.first > 1) {
        mda_.solve(inner, nesting, part, x, price, work);
        settled(part, static_cast<const Price*>(nullptr));
        continue;
      }
      spent += range.size();
      price = inner.allocate(range, nesting.lower + range.begin, nesting.upper + range.begin,
                             part.to - part.from, x + range.begin, price);
      const std::size_t before = waiting;
      split(nesting, part, x, price, waiting);
      if (waiting == before) settled(part, &price);
    }
    work.splitting += spent;
  }

 private:
  struct Task {
    Span<Value> span;
    Price hint;
  };
  struct Breach {
    std::size_t boundary = 0;
    Value amount{};
    Value bound{};
  };

  /// Stacks the parts of a span whose solution breaks a constraint.
  void split(const Nesting<Value>& nesting, Span<Value> span, const Value* x, Price price,
             std::size_t& waiting) {
    Breach over;
    Breach under;
    Value sum = span.from;
    std::size_t i = nesting.offset(span.first);
    for (std::size_t k = span.first + 1; k < span.last; ++k) {
      for (const std::size_t end = nesting.offset(k); i < end; ++i) sum += x[i];
      if (sum - nesting.most[k] > over.amount) over = {k, sum - nesting.most[k], nesting.most[k]};
      if (nesting.least[k] - sum > under.amount) {
        under = {k, nesting.least[k] - sum, nesting.least[k]};
      }
    }
    if (over.boundary == 0 && under.boundary == 0) return;
    if (over.boundary > under.boundary) std::swap(over, under);
    const std::size_t bottom = waiting;
    for (const Breach& breach : {over, under}) {
      if (breach.boundary == 0) continue;
      stack_[waiting++] = {{span.first, breach.boundary, span.from, breach.bound}, price};
      span.first = breach.boundary;
      span.from = breach.bound;
    }
    stack_[waiting++] = {span, price};
    // The longest part waits longest, so that the stack stays logarithmic.
    const auto groups = [](const Task& task) { return task.span.last - task.span.first; };
    for (std::size_t k = bottom + 1; k < waiting; ++k) {
      if (groups(stack_[k]) > groups(stack_[bottom])) std::swap(stack_[k], stack_[bottom]);
    }
  }

  std::array<Task, 2 * 64 + 1> stack_{};
  Mda<Inner> mda_;
};

}  // namespace slowsteam::rapnc::recursion
