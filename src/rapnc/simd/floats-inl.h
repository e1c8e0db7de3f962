// Vectors of floats: twice the lanes, for guesses that are then proved in doubles.
#if defined(SLOWSTEAM_RAPNC_FLOATS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SLOWSTEAM_RAPNC_FLOATS_INL
#undef SLOWSTEAM_RAPNC_FLOATS_INL
#else
#define SLOWSTEAM_RAPNC_FLOATS_INL
#endif

#include "rapnc/simd/responses-inl.h"

HWY_BEFORE_NAMESPACE();
namespace slowsteam::rapnc::detail::HWY_NAMESPACE {

using FloatTag = hn::CappedTag<float, 2 * kMostLanes>;
using Floats = hn::Vec<FloatTag>;
inline constexpr FloatTag kFloatTag;
inline constexpr std::size_t kFloatLanes = hn::MaxLanes(kFloatTag);

/// The most variables that the sieve takes, since plain splitting is faster beyond.
inline constexpr std::size_t kMostSifted = kLanes >= 8 ? 512 : 128;
/// With room for a vector that starts at the last of them.
inline constexpr std::size_t kSieveRoom = kMostSifted + 2 * kMostLanes;

HWY_INLINE Floats floats(float value) { return hn::Set(kFloatTag, value); }

/// Lane i is bit i.
HWY_INLINE std::uint32_t bits_of(hn::Mask<FloatTag> mask) {
  std::uint64_t bits = 0;  // An array of bytes would stay in memory, and stall the load.
  hn::StoreMaskBits(kFloatTag, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return static_cast<std::uint32_t>(bits);
}

HWY_INLINE hn::Mask<FloatTag> mask_of(std::uint64_t bits) {
  return hn::LoadMaskBits(kFloatTag, reinterpret_cast<const std::uint8_t*>(&bits));
}

/// A float for each variable. It begins with no values.
class FloatList {
 public:
  HWY_INLINE Floats operator()(std::size_t i) const { return hn::Load(kFloatTag, &values_[i]); }
  HWY_INLINE void set(std::size_t i, Floats v) { hn::Store(v, kFloatTag, &values_[i]); }
  float operator[](std::size_t i) const { return values_[i]; }

  [[nodiscard]] HWY_INLINE Vector widen(std::size_t i) const {
    return hn::PromoteTo(kTag, hn::LoadU(kHalf, &values_[i]));
  }
  HWY_INLINE void narrow(std::size_t i, Vector v) {
    hn::StoreU(hn::DemoteTo(kHalf, v), kHalf, &values_[i]);
  }
  /// Fills the last vector of `count` values, so that its spare lanes have one.
  HWY_INLINE void pad(std::size_t count, float value) {
    set((count - 1) / kFloatLanes * kFloatLanes, floats(value));
  }

 private:
  static constexpr hn::Rebind<float, Tag> kHalf{};
  HWY_ALIGN std::array<float, kSieveRoom> values_;
};

/// How variables answer prices of their own, to the precision of a float. Spare lanes answer 0.
template <class Response>
class RoughAnswers {
 public:
  HWY_INLINE RoughAnswers(const PowerModel& model, const recursion::Nesting<double>& nesting,
                          std::size_t count)
      : response_(model), lower_(nesting.lower), upper_(nesting.upper), count_(count) {
    x_.pad(count, 0);
  }

  HWY_INLINE void prepare(const FloatList& prices) {
    each_vector(count_, [&](std::size_t i, auto load) SLOWSTEAM_LANES {
      x_.narrow(i,
                response_.answer(i, load, prices.widen(i), load(lower_ + i), load(upper_ + i)).x);
    });
  }
  [[nodiscard]] HWY_INLINE Floats at(std::size_t i, const FloatList& /*prices*/) const {
    return x_(i);
  }

 private:
  FloatList x_;
  Response response_;
  const double* lower_;
  const double* upper_;
  std::size_t count_;
};

/// Lines are so cheap that converting their answers would cost more than working them out.
template <>
class RoughAnswers<Lines> {
 public:
  HWY_INLINE RoughAnswers(const PowerModel& model, const recursion::Nesting<double>& nesting,
                          std::size_t count) {
    for (FloatList* list : {&scale_, &shift_, &lower_, &upper_}) list->pad(count, 0);
    each_vector(count, [&](std::size_t i, auto load) SLOWSTEAM_LANES {
      scale_.narrow(i, load(model.scale + i));
      shift_.narrow(i, load(model.shift.at(i)));
      lower_.narrow(i, load(nesting.lower + i));
      upper_.narrow(i, load(nesting.upper + i));
    });
  }

  static void prepare(const FloatList& /*prices*/) {}
  [[nodiscard]] HWY_INLINE Floats at(std::size_t i, const FloatList& prices) const {
    return clamp(hn::MulSub(scale_(i), prices(i), shift_(i)), lower_(i), upper_(i));
  }

 private:
  FloatList scale_, shift_, lower_, upper_;
};

}  // namespace slowsteam::rapnc::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
