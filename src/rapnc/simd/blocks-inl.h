// Solves all the blocks between the sieve's cuts together, in doubles, and proves the result: where
// each block has its total, no constraint is broken and the prices rise and fall only at the right
// bounds, it is optimal however the cuts were found.
#if defined(SLOWSTEAM_RAPNC_BLOCKS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SLOWSTEAM_RAPNC_BLOCKS_INL
#undef SLOWSTEAM_RAPNC_BLOCKS_INL
#else
#define SLOWSTEAM_RAPNC_BLOCKS_INL
#endif

#include "rapnc/simd/newton-inl.h"
#include "rapnc/simd/sieve-inl.h"

HWY_BEFORE_NAMESPACE();
namespace slowsteam::rapnc::detail::HWY_NAMESPACE {

template <class Response>
class Blocks {
 public:
  HWY_INLINE Blocks(const Sieve<Response>& sieve, const PowerModel& model,
                    const recursion::Nesting<double>& nesting, const recursion::Span<double>& span)
      : response_(model),
        nesting_(nesting),
        variables_(span.last),
        count_(sieve.list_blocks(first_)) {
    first_[count_] = static_cast<std::uint32_t>(variables_);
    for (std::size_t i = 0; i <= variables_; i += kLanes)
      hn::Store(hn::Zero(kIndex), kIndex, &block_[i]);
    from_[0] = span.from;
    price_[0] = sieve.price(0);
    const std::array sides{nesting.least, nesting.most};
    for (std::size_t b = 1; b < count_; ++b) {
      const std::size_t k = first_[b];
      price_[b] = sieve.price(k);
      from_[b] = sides[price_[b] > price_[b - 1] ? 1 : 0][k - nesting.origin];
      block_[k] = 1;
    }
    block_[variables_] = 1;
    Full{}.store(all(span.to), &from_[count_]);
    Full{}.store(all(0), &price_[count_]);
    auto before = hn::Zero(kIndex);
    for (std::size_t i = 0; i <= variables_; i += kLanes) {
      const auto starts = running_sum(hn::Load(kIndex, &block_[i]));
      hn::Store(before + starts, kIndex, &block_[i]);
      before = before + last_lane(starts);
    }
    hn::StoreU(before, kIndex, &block_[variables_]);
  }

  /// Whether x is now optimal.
  HWY_INLINE bool solve(double* x) {
    for (std::size_t step = 0; step < kJointSteps; ++step) {
      add_up(x);
      for (std::size_t b = 0; b < count_; ++b) {
        const double rate = rate_[last(b)];
        price_[b] -= excess(b) / (rate + (rate == 0 ? kInfinity : 0));
      }
    }
    bool within = add_up(x);
    bool moved = false;
    for (std::size_t b = 0; b < count_; ++b) {
      if (std::abs(excess(b)) <= 16 * kRounding * size_[last(b)]) continue;
      const std::size_t i = first_[b];
      const Newton<Response> newton(response_, {i, first_[b + 1]}, nesting_.lower + i,
                                    nesting_.upper + i, from_[b + 1] - from_[b]);
      if (newton.search(price_[b], newton.balance(price_[b]), x + i) != Outcome::met) return false;
      moved = true;
    }
    if (moved) within = add_up(x);
    return within && in_order();
  }

  /// Gives each variable its block's marginal cost, and says whether all are finite.
  HWY_INLINE bool write_prices(const PowerModel& model, double* prices) {
    double sum = 0;
    for (std::size_t b = 0; b < count_; ++b) sum += price_[b] = model.marginal_cost(price_[b]);
    each_vector(variables_, [&](std::size_t i, auto load)
                                SLOWSTEAM_LANES { load.store(of_block(price_, i), prices + i); });
    return std::isfinite(sum);
  }

 private:
  using Doubles = std::array<double, kSieveRoom>;
  using IndexTag = hn::RebindToSigned<Tag>;
  static constexpr IndexTag kIndex{};
  /// Newton steps that all blocks take together. One that needs more goes on alone.
  static constexpr std::size_t kJointSteps = std::is_same_v<Response, Lines> ? 1 : 3;

  struct Sums {
    Vector x, rate, size;
  };

  [[nodiscard]] std::size_t last(std::size_t b) const { return first_[b + 1] - 1; }
  [[nodiscard]] double excess(std::size_t b) const {
    return sum_[last(b)] - (from_[b + 1] - from_[b]);
  }

  /// The value of each variable's block, for the vector at i.
  [[nodiscard]] HWY_INLINE Vector of_block(const Doubles& values, std::size_t i) const {
    const auto offsets = hn::Load(kIndex, &block_[i]) - hn::Set(kIndex, block_[i]);
    return hn::TableLookupLanes(Full{}(values.data() + block_[i]),
                                hn::IndicesFromVec(kTag, offsets));
  }

  static HWY_INLINE Sums add_where(hn::Mask<IndexTag> same, const Sums& own, const Sums& other) {
    const Mask mask = hn::RebindMask(kTag, same);
    return {hn::IfThenElse(mask, own.x + other.x, own.x),
            hn::IfThenElse(mask, own.rate + other.rate, own.rate),
            hn::IfThenElse(mask, own.size + other.size, own.size)};
  }

  /// Running sums that start again with each block.
  template <std::size_t kStep = 1>
  static HWY_INLINE Sums run_within(hn::Vec<IndexTag> blocks, const Sums& sums) {
    if constexpr (kStep < kLanes) {
      const auto earlier = [](std::size_t i) { return (i - kStep) % kLanes; };
      const auto same = hn::AndNot(hn::FirstN(kIndex, kStep), permute(blocks, earlier) == blocks);
      const Sums moved{permute(sums.x, earlier), permute(sums.rate, earlier),
                       permute(sums.size, earlier)};
      return run_within<2 * kStep>(blocks, add_where(same, sums, moved));
    } else {
      return sums;
    }
  }

  /// Sets x and its sums from the prices. Says whether the constraints inside the blocks hold.
  HWY_INLINE bool add_up(double* x) {
    Sums carried{all(0), all(0), all(0)};
    Mask broken = hn::FirstN(kTag, 0);
    each_vector(variables_, [&](std::size_t i, auto load) SLOWSTEAM_LANES {
      const Answer answer = response_.answer(i, load, of_block(price_, i), load(nesting_.lower + i),
                                             load(nesting_.upper + i));
      load.store(answer.x, x + i);
      const auto blocks = hn::Load(kIndex, &block_[i]);
      const Sums sums =
          add_where(blocks == hn::Set(kIndex, block_[i == 0 ? 0 : i - 1]),
                    run_within(blocks, {answer.x, answer.rate, hn::Abs(answer.x)}), carried);
      carried = {last_lane(sums.x), last_lane(sums.rate), last_lane(sums.size)};
      Full{}.store(sums.x, &sum_[i]);
      Full{}.store(sums.rate, &rate_[i]);
      Full{}.store(sums.size, &size_[i]);
      const Vector reached = of_block(from_, i) + sums.x;
      const auto inner = load.inner();
      const std::size_t k = i + 1 - nesting_.origin;
      const Mask outside =
          hn::Or(reached<inner(nesting_.least + k), reached> inner(nesting_.most + k));
      const Mask uncut = hn::RebindMask(kTag, blocks == hn::LoadU(kIndex, &block_[i + 1]));
      broken = hn::Or(broken, inner.within(hn::And(outside, uncut)));
    });
    return !any(broken);
  }

  [[nodiscard]] bool in_order() const {
    std::size_t faults = 0;
    for (std::size_t b = 1; b < count_; ++b) {
      const bool may_rise = from_[b] == nesting_.most_at(first_[b]);
      const bool may_fall = from_[b] == nesting_.least_at(first_[b]);
      faults +=
          static_cast<std::size_t>(price_[b] > price_[b - 1]) & static_cast<std::size_t>(!may_rise);
      faults +=
          static_cast<std::size_t>(price_[b] < price_[b - 1]) & static_cast<std::size_t>(!may_fall);
    }
    return faults == 0;
  }

  HWY_ALIGN std::array<std::int64_t, kSieveRoom> block_;  ///< Of each variable.
  HWY_ALIGN Doubles sum_, rate_, size_;  ///< From the start of its block to each variable.
  Doubles from_, price_;                 ///< Of each block.
  std::array<std::uint32_t, kSieveRoom> first_;
  Response response_;
  recursion::Nesting<double> nesting_;
  std::size_t variables_;
  std::size_t count_;
};

}  // namespace slowsteam::rapnc::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
