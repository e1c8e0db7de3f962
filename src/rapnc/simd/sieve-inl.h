// A guess at which constraints bind, from bisecting every variable's price at once.
//
// At one price, a pass that carries the sum along and holds it within each constraint tells, for
// every variable, whether its own price is higher. Where neighbours differ, the constraint between
// them binds, and the two sides go on with prices of their own. So a round costs the same however
// many blocks there are, and has no branch.
#if defined(SLOWSTEAM_RAPNC_SIEVE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SLOWSTEAM_RAPNC_SIEVE_INL
#undef SLOWSTEAM_RAPNC_SIEVE_INL
#else
#define SLOWSTEAM_RAPNC_SIEVE_INL
#endif

#include "rapnc/simd/floats-inl.h"

HWY_BEFORE_NAMESPACE();
namespace slowsteam::rapnc::detail::HWY_NAMESPACE {

/// Each lane takes the one kStep after it, or the last.
template <std::size_t kStep>
HWY_INLINE Floats later(Floats v) {
  return permute(v, [](std::size_t i) { return std::min(i + kStep, kFloatLanes - 1); });
}

/// Each lane becomes the sum of the lanes from it on.
template <std::size_t kStep = 1>
HWY_INLINE Floats sum_onward(Floats v) {
  if constexpr (kStep < kFloatLanes) {
    const auto inside = hn::FirstN(kFloatTag, kFloatLanes - kStep);
    return sum_onward<2 * kStep>(v + hn::IfThenElseZero(inside, later<kStep>(v)));
  } else {
    return v;
  }
}

/// A clamp in which `low` wins where the two cross.
HWY_INLINE Floats hold(Floats v, Floats low, Floats high) { return hn::Max(hn::Min(v, high), low); }

/// Each lane's range comes to hold a number as the last lane's would, then the one before, and so
/// on down to its own.
template <std::size_t kStep = 1>
HWY_INLINE void hold_onward(Floats& low, Floats& high) {
  if constexpr (kStep < kFloatLanes) {
    low = hold(later<kStep>(low), low, high);
    high = hn::Min(later<kStep>(high), high);
    hold_onward<2 * kStep>(low, high);
  }
}

/// For a whole problem in which every group is one variable.
template <class Response>
class Sieve {
 public:
  /// Half of the prices that it can tell apart lie within `spread` of `centre`.
  HWY_INLINE Sieve(const PowerModel& model, const recursion::Nesting<double>& nesting,
                   const recursion::Span<double>& span, double centre, double spread)
      : answers_(model, nesting, span.last),
        count_(span.last),
        total_(to_float(span.to)),
        centre_(to_float(centre)),
        spread_(to_float(spread)) {
    for (const auto& [list, bounds] :
         {std::pair{&least_, &nesting.least_at(1)}, std::pair{&most_, &nesting.most_at(1)}}) {
      copy_bounds(*list, bounds, span);
    }
    for (std::size_t i = 0; i < count_; i += kFloatLanes) {
      place_.set(i, floats(0));
      price_.set(i, floats(centre_));
    }
  }

  /// Halves every variable's range of prices, so many times.
  HWY_INLINE void refine(std::size_t rounds) {
    for (; rounds > 0; --rounds) {
      carry_sums();
      move_prices();
    }
  }

  /// Lists the first variable of each block, and returns their number.
  HWY_INLINE std::size_t list_blocks(std::array<std::uint32_t, kSieveRoom>& firsts) const {
    const hn::RebindToUnsigned<FloatTag> whole;
    std::size_t blocks = 0;
    for (std::size_t i = 0; i < count_; i += kFloatLanes) {
      blocks += hn::CompressStore(hn::Iota(whole, static_cast<std::uint32_t>(i)),
                                  hn::RebindMask(whole, fixed(i)), whole, &firsts[blocks]);
    }
    return blocks;
  }

  [[nodiscard]] HWY_INLINE std::size_t count_blocks() const {
    std::size_t blocks = 0;
    for (std::size_t i = 0; i < count_; i += kFloatLanes) {
      blocks += hn::CountTrue(kFloatTag, fixed(i));
    }
    return blocks;
  }

  [[nodiscard]] double price(std::size_t variable) const { return price_[variable]; }

 private:
  static float to_float(double value) { return static_cast<float>(std::clamp(value, -1e38, 1e38)); }

  HWY_INLINE void copy_bounds(FloatList& list, const double* bounds,
                              const recursion::Span<double>& span) const {
    list.pad(count_, total_);
    list.narrow(0, all(span.from));
    each_vector(count_ - 1, [&](std::size_t i, auto load) SLOWSTEAM_LANES {
      const Mask inside = load.within(hn::FirstN(kTag, kLanes));
      list.narrow(i + 1, hn::IfThenElse(inside, load(bounds + i), all(span.to)));
    });
  }

  [[nodiscard]] HWY_INLINE hn::Mask<FloatTag> fixed(std::size_t i) const {
    return hn::And(least_(i) == most_(i), hn::FirstN(kFloatTag, std::min(count_ - i, kFloatLanes)));
  }

  /// From the total back to the start. Where the sum before a variable is held down, the variables
  /// from there on take too little, and where it is held up, too much. Three short loops overlap
  /// their steps better than a long one.
  HWY_INLINE void carry_sums() {
    const std::size_t vectors = (count_ - 1) / kFloatLanes + 1;
    answers_.prepare(price_);
    for (std::size_t v = vectors; v-- > 0;) {
      taken_.set(v * kFloatLanes, sum_onward(answers_.at(v * kFloatLanes, price_)));
    }
    for (std::size_t v = vectors; v-- > 0;) {
      const std::size_t i = v * kFloatLanes;
      Floats low = least_(i) + taken_(i);
      Floats high = most_(i) + taken_(i);
      hold_onward(low, high);
      low_.set(i, low);
      high_.set(i, high);
    }
    Floats sum = floats(total_);
    for (std::size_t v = vectors; v-- > 0;) {
      const std::size_t i = v * kFloatLanes;
      const Floats unheld = hn::IfThenElse(hn::FirstN(kFloatTag, kFloatLanes - 1),
                                           later<1>(hold(sum, low_(i), high_(i))), sum);
      held_down_[v] = bits_of(unheld > most_(i) + taken_(i));
      not_held_up_[v] = bits_of(unheld > least_(i) + taken_(i));
      sum = hold(sum, floats(low_[i]), floats(high_[i])) - floats(taken_[i]);
    }
  }

  /// A variable whose sum was not held goes the way of the one before it, as a carry does in an
  /// addition. Where two part, the sum between them is fixed at its bound.
  HWY_INLINE void move_prices() {
    step_ /= 2;
    const Floats step = floats(step_);
    const Floats spread = floats(spread_);
    const Floats centre = floats(centre_);
    std::uint32_t carry = 0;
    for (std::size_t v = 0, i = 0, end = count_; i < end; ++v, i += kFloatLanes) {
      const std::uint32_t sum = held_down_[v] + not_held_up_[v] + carry;
      const std::uint32_t before = sum ^ held_down_[v] ^ not_held_up_[v];
      const std::uint32_t dearer = before >> 1U;
      carry = sum >> kFloatLanes;
      const Floats least = least_(i);
      const Floats most = most_(i);
      least_.set(i, hn::IfThenElse(mask_of(dearer & ~before), most, least));
      most_.set(i, hn::IfThenElse(mask_of(before & ~dearer), least, most));
      const Floats place = place_(i) + hn::IfThenElse(mask_of(dearer), step, hn::Neg(step));
      place_.set(i, place);
      price_.set(i, hn::MulAdd(place / (floats(1) - hn::Abs(place)), spread, centre));
    }
  }

  RoughAnswers<Response> answers_;
  FloatList least_, most_;  ///< Of the sum before each variable.
  FloatList place_;         ///< What is bisected: all prices, squeezed into (-1, 1).
  FloatList price_;
  FloatList taken_;       ///< By each variable and those after it in its vector.
  FloatList low_, high_;  ///< Hold the sum after a vector as the bounds back to each variable do.
  std::array<std::uint32_t, kMostSifted / kFloatLanes> held_down_, not_held_up_;
  std::size_t count_;
  float total_;
  float centre_;
  float spread_;
  float step_ = 1;
};

}  // namespace slowsteam::rapnc::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
