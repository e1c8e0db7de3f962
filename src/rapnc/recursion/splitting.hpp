// Splitting (He, Zhang and Nip 2017; Wu, Nip and He 2021): solve a span without the constraints
// inside it; the one broken most from above and the one broken most from below bind at an optimum.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>

#include "rapnc/recursion/mda.hpp"
#include "rapnc/recursion/trial.hpp"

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
  /// With an inner solver that has attempt(), the prices are multipliers, or else one is null.
  template <class Settled>
  void solve(Inner& inner, const Nesting<Value>& nesting, Span<Value> span, Value* x, Price hint,
             std::size_t budget, Work& work, Settled settled) {
    std::size_t spent = 0;
    std::size_t waiting = 0;
    stack_[waiting++] = {{span.first, span.from}, {span.last, span.to}, hint};
    while (waiting > 0) {
      const Task task = stack_[--waiting];
      const Span<Value> part{task.left.boundary, task.right.boundary, task.left.sum,
                             task.right.sum};
      if (spent >= budget && part.last - part.first > 1) {
        mda_.solve(inner, nesting, part, x, task.hint, work);
        settled(part, static_cast<const Price*>(nullptr));
        continue;
      }
      spent += nesting.variables(part.first, part.last).size();
      Trial<Value, Price> trial = attempt(inner, nesting, part, x, task.hint);
      bool ordered = true;
      if constexpr (kAttempts) ordered = trial.excess == 0 && put_in_order(task, trial.price);
      if (trial.over.boundary != 0 || trial.under.boundary != 0) {
        waiting = split(nesting, task, trial, waiting);
      } else {
        settled(part, ordered ? &trial.price : nullptr);
      }
    }
    work.splitting += spent;
  }

 private:
  static constexpr bool kAttempts = requires { &Inner::attempt; };
  static constexpr std::size_t kUnsorted = 32;

  /// A boundary whose sum is fixed.
  struct Cut {
    std::size_t boundary = 0;
    Value sum{};
    Price price{};  ///< That of the trial which made the cut. It lies between those on both sides.
    int side = 0;   ///< 1 at the upper bound, where prices rise; -1 at the lower; 0 at an end.
  };
  struct Task {
    Cut left;
    Cut right;
    Price hint;
  };

  static Trial<Value, Price> attempt(Inner& inner, const Nesting<Value>& nesting,
                                     const Span<Value>& span, Value* x, Price hint) {
    if constexpr (kAttempts) {
      return inner.attempt(nesting, span, x, hint);
    } else {
      return attempt_exactly(inner, nesting, span, x, hint);
    }
  }

  /// A block whose variables all sit at kinks or bounds has a range of prices to choose from.
  static bool put_in_order(const Task& task, Price& price) {
    if (task.left.side * (price - task.left.price) < 0) price = task.left.price;
    if (task.right.side * (task.right.price - price) < 0) price = task.right.price;
    return !(task.left.side * (price - task.left.price) < 0);
  }

  /// Stacks the parts between a trial's breaches, and returns the new height of the stack.
  std::size_t split(const Nesting<Value>& nesting, const Task& task,
                    const Trial<Value, Price>& trial, std::size_t waiting) {
    const std::size_t bottom = waiting;
    Cut left = task.left;
    Value left_shift{};  // How far the cut moves the sum from where the trial had it.
    const auto stack = [&](const Cut& right, Value shift) {
      Price hint = trial.price;
      if constexpr (kAttempts) {
        const auto size =
            static_cast<double>(nesting.variables(left.boundary, right.boundary).size());
        hint += trial.stiffness * static_cast<double>(shift - left_shift) / size;
      }
      stack_[waiting++] = {left, right, hint};
      left = right;
      left_shift = shift;
    };
    const auto cut_over = [&, k = trial.over.boundary] {
      if (k != 0) stack({k, nesting.most_at(k), trial.price, 1}, -trial.over.amount);
    };
    const auto cut_under = [&, k = trial.under.boundary] {
      if (k != 0) stack({k, nesting.least_at(k), trial.price, -1}, trial.under.amount);
    };
    if (trial.over.boundary < trial.under.boundary) {
      cut_over();
      cut_under();
    } else {
      cut_under();
      cut_over();
    }
    stack(task.right, -trial.excess);
    // Once the stack is high the longest part waits longest, so that it stays logarithmic.
    const auto groups = [](const Task& part) { return part.right.boundary - part.left.boundary; };
    for (std::size_t k = bottom + 1; waiting > kUnsorted && k < waiting; ++k) {
      if (groups(stack_[k]) > groups(stack_[bottom])) std::swap(stack_[k], stack_[bottom]);
    }
    return waiting;
  }

  std::array<Task, kUnsorted + std::size_t{2} * 64 + 1> stack_{};
  Mda<Inner> mda_;
};

}  // namespace slowsteam::rapnc::recursion
