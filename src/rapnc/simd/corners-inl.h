// MDA for Lines, with a node's four subproblems in the four lanes of a vector: lane 2 l + r has the
// sums at the node's left and right ends at their least (0) or their most (1).
//
// On tight bounds, a subproblem that would leave the box has every variable at one side of it, so
// it can stop there. The costs are strictly convex, so no solution needs Adjust.
#if defined(SLOWSTEAM_RAPNC_CORNERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SLOWSTEAM_RAPNC_CORNERS_INL
#undef SLOWSTEAM_RAPNC_CORNERS_INL
#else
#define SLOWSTEAM_RAPNC_CORNERS_INL
#endif

#include "rapnc/simd/kernels.hpp"
#include "rapnc/simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace slowsteam::rapnc::detail::HWY_NAMESPACE {

template <class Four>
class LaneMda {
 public:
  LaneMda(const PowerModel& model, const recursion::Nesting<double>& nesting, double* corners)
      : scale_(model.scale), shift_(model.shift), nesting_(nesting), corners_(corners) {}

  /// False where rounding kept some subproblem from its total.
  bool run(const recursion::Span<double>& span, double* x) {
    Node root;
    solve(span.first, span.last, root);
    const recursion::Range range = nesting_.variables(span.first, span.last);
    for (std::size_t i = range.begin; i < range.end; ++i) x[i] = corners_[4 * i];
    return sound_;
  }

 private:
  using V = hn::Vec<Four>;
  using M = hn::Mask<Four>;
  static constexpr Four kFour{};
  static constexpr std::size_t kFew = 8;

  struct Node {
    V sum;
    V price;
  };
  /// The variables before `middle` come from the left child.
  struct Merge {
    std::size_t begin, middle, end;
    V least, most;  ///< The sums of the floors and of the ceilings.
    V total;
    V size;  ///< Of the sums at both ends, whose rounding the total carries.
  };

  static HWY_INLINE V four(double value) { return hn::Set(kFour, value); }
  template <std::int64_t... kFrom>
  static HWY_INLINE V pick(V v) {
    const std::array<std::int64_t, 4> lanes{kFrom...};
    return hn::TableLookupLanes(v, hn::SetTableIndices(kFour, lanes.data()));
  }
  static HWY_INLINE V ends(double least, double most) {
    return hn::OddEven(four(most), four(least));
  }
  static HWY_INLINE V held(V v, V floor, V ceiling) { return hn::Min(hn::Max(v, floor), ceiling); }
  static HWY_INLINE M met(const Merge& merge, V sum, V size) {
    const double rounding = kRounding * (16 + to_double(merge.end - merge.begin) / 64);
    return hn::Abs(sum - merge.total) <= (size + merge.size) * four(rounding);
  }
  [[nodiscard]] HWY_INLINE V answer(std::size_t i, V price) const {
    return hn::MulSub(four(scale_[i]), price, four(shift_[i]));
  }
  [[nodiscard]] HWY_INLINE V threshold(std::size_t i, V x) const {
    return (x + four(shift_[i])) / four(scale_[i]);
  }

  /// Calls visit(i, floor, ceiling). The left child's right end and the right child's left end are
  /// the same sum, and its two extremes bound each variable.
  template <class Visit>
  HWY_INLINE void each(const Merge& merge, const Visit& visit) const {
    for (std::size_t i = merge.begin; i < merge.middle; ++i) {
      const V x = hn::LoadU(kFour, corners_ + 4 * i);
      visit(i, pick<0, 0, 2, 2>(x), pick<1, 1, 3, 3>(x));
    }
    for (std::size_t i = merge.middle; i < merge.end; ++i) {
      const V x = hn::LoadU(kFour, corners_ + 4 * i);
      visit(i, pick<2, 3, 2, 3>(x), pick<0, 1, 0, 1>(x));
    }
  }

  /// Recurses to a depth of log2(groups).
  void solve(std::size_t first, std::size_t last, Node& node) {
    const V from = pick<0, 0, 1, 1>(ends(nesting_.least_at(first), nesting_.most_at(first)));
    const V to = ends(nesting_.least_at(last), nesting_.most_at(last));
    const auto [begin, end] = nesting_.variables(first, last);
    Merge merge{begin, end, end, four(0), four(0), to - from, hn::Abs(from) + hn::Abs(to)};
    if (last - first == 1) {
      for (std::size_t i = begin; i < end; ++i) {
        hn::StoreU(ends(nesting_.lower[i], nesting_.upper[i]), kFour, corners_ + 4 * i);
        merge.least = merge.least + four(nesting_.lower[i]);
        merge.most = merge.most + four(nesting_.upper[i]);
      }
      node.price = threshold(begin, merge.total / four(to_double(end - begin)));
    } else {
      const std::size_t middle = first + (last - first) / 2;
      Node right;
      solve(first, middle, node);
      solve(middle, last, right);
      merge.middle = nesting_.offset(middle);
      merge.least = pick<0, 0, 2, 2>(node.sum) + pick<2, 3, 2, 3>(right.sum);
      merge.most = pick<1, 1, 3, 3>(node.sum) + pick<0, 1, 0, 1>(right.sum);
      node.price = (node.price + pick<1, 0, 3, 2>(node.price) + right.price +
                    pick<2, 3, 0, 1>(right.price)) *
                   four(0.25);
    }
    node.sum = merge.total = held(merge.total, merge.least, merge.most);
    if (end - begin == 1) return hn::StoreU(node.sum, kFour, corners_ + 4 * begin);
    if (end - begin > kFew || !by_breakpoints(merge, node.price)) by_newton(merge, node.price);
  }

  /// The sum at each variable's two breakpoints tells whether it ends at a bound. Where rounding
  /// misleads that, it returns false and writes nothing.
  HWY_INLINE bool by_breakpoints(const Merge& merge, V& hint) {
    struct Variable {
      V floor, ceiling;
    };
    std::array<Variable, kFew> variables;
    const std::size_t count = merge.end - merge.begin;
    each(merge, [&](std::size_t i, V floor, V ceiling) SLOWSTEAM_LANES {
      variables[i - merge.begin] = {floor, ceiling};
    });
    std::array<Variable, kFew> decided;
    V rest = merge.total;
    V rate = four(0);
    for (std::size_t k = 0, i = merge.begin; k < count; ++k, ++i) {
      const auto [floor, ceiling] = variables[k];
      const V foot = threshold(i, floor);
      const V top = threshold(i, ceiling);
      V at_foot = four(0);
      V at_top = four(0);
      for (std::size_t j = 0; j < count; ++j) {
        const Variable& other = variables[j];
        at_foot = at_foot + held(answer(merge.begin + j, foot), other.floor, other.ceiling);
        at_top = at_top + held(answer(merge.begin + j, top), other.floor, other.ceiling);
      }
      const M low = at_foot >= merge.total;
      const M bound = hn::Or(low, at_top <= merge.total);
      const V x = hn::IfThenElse(low, floor, ceiling);
      decided[k] = {hn::IfThenElse(bound, x, floor), x};
      rest = rest - hn::IfThenElse(bound, x, four(-shift_[i]));
      rate = rate + hn::IfThenZeroElse(bound, four(scale_[i]));
    }
    const V price = hn::IfThenElse(rate > four(0), rest / rate, hint);
    V sum = four(0);
    V size = four(0);
    for (std::size_t k = 0; k < count; ++k) {
      V& x = decided[k].floor;
      x = held(answer(merge.begin + k, price), x, decided[k].ceiling);
      sum = sum + x;
      size = size + hn::Abs(x);
    }
    if (!hn::AllTrue(kFour, met(merge, sum, size))) return false;
    for (std::size_t k = 0; k < count; ++k) {
      hn::StoreU(decided[k].floor, kFour, corners_ + 4 * (merge.begin + k));
    }
    hint = price;
    return true;
  }

  /// As Newton::leap(), in each lane.
  [[nodiscard]] HWY_INLINE V leap(const Merge& merge, V price, V excess) const {
    const V side = hn::CopySignToAbs(four(1), hn::Neg(excess));
    V nearest = four(kInfinity);
    each(merge, [&](std::size_t i, V floor, V ceiling) SLOWSTEAM_LANES {
      const V x = held(answer(i, price), floor, ceiling);
      const V goal = held(x - excess, floor, ceiling);
      nearest = hn::IfThenElse(hn::Abs(goal - x) > hn::Abs(x) * four(4 * kRounding),
                               hn::Min(side * threshold(i, goal), nearest), nearest);
    });
    return side * nearest;
  }

  /// As Newton::search(), in each lane.
  HWY_INLINE void by_newton(const Merge& merge, V& hint) {
    constexpr int kMostSteps = 60;
    const V none = four(kInfinity);
    const M at_floor = merge.total <= merge.least;
    const M stopped = hn::Or(at_floor, merge.total >= merge.most);
    V price = hn::IfThenElse(stopped, hn::IfThenElse(at_floor, hn::Neg(none), none), hint);
    V low = hn::Neg(none);
    V high = none;
    for (int step = 0; sound_; ++step) {
      V sum = four(0);
      V size = four(0);
      V rate = four(0);
      each(merge, [&](std::size_t i, V floor, V ceiling) SLOWSTEAM_LANES {
        const V wanted = answer(i, price);
        const V x = held(wanted, floor, ceiling);
        sum = sum + x;
        size = size + hn::Abs(x);
        rate = rate + hn::IfThenElseZero(x == wanted, four(scale_[i]));
      });
      const M done = hn::Or(hn::Not(hn::IsFinite(price)), met(merge, sum, size));
      if (hn::AllTrue(kFour, done)) break;
      const V excess = sum - merge.total;
      low = hn::IfThenElse(excess < four(0), price, low);
      high = hn::IfThenElse(excess < four(0), high, price);
      V next = price - excess / rate;
      if (const M flat = hn::AndNot(done, rate == four(0)); !hn::AllFalse(kFour, flat)) {
        next = hn::IfThenElse(flat, leap(merge, price, excess), next);
      }
      next = hn::IfThenElse(hn::And(next > low, next < high), next, (low + high) * four(0.5));
      price = hn::IfThenElse(done, price, next);
      sound_ = step < kMostSteps;
    }
    V sum = four(0);
    V size = four(0);
    each(merge, [&](std::size_t i, V floor, V ceiling) SLOWSTEAM_LANES {
      const V x = held(answer(i, price), floor, ceiling);
      hn::StoreU(x, kFour, corners_ + 4 * i);
      sum = sum + x;
      size = size + hn::Abs(x);
    });
    sound_ = sound_ && hn::AllTrue(kFour, hn::Or(stopped, met(merge, sum, size)));
    hint = hn::IfThenElse(hn::IsFinite(price), price, hint);
  }

  const double* scale_;
  Column shift_;
  recursion::Nesting<double> nesting_;
  double* corners_;
  bool sound_ = true;
};

/// Needs vectors of four lanes.
template <class Four = hn::CappedTag<double, 4>>
bool decompose([[maybe_unused]] const PowerModel& model,
               [[maybe_unused]] const recursion::Nesting<double>& nesting,
               [[maybe_unused]] const recursion::Span<double>& span,
               [[maybe_unused]] double* corners, [[maybe_unused]] double* x) {
  if constexpr (hn::MaxLanes(Four{}) == 4) {
    return LaneMda<Four>(model, nesting, corners).run(span, x);
  } else {
    return false;
  }
}

}  // namespace slowsteam::rapnc::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
