// Safeguarded Newton on the price, and the trial of a span at one price in a single pass.
#if defined(SLOWSTEAM_RAPNC_NEWTON_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SLOWSTEAM_RAPNC_NEWTON_INL
#undef SLOWSTEAM_RAPNC_NEWTON_INL
#else
#define SLOWSTEAM_RAPNC_NEWTON_INL
#endif

#include "rapnc/simd/responses-inl.h"

HWY_BEFORE_NAMESPACE();
namespace slowsteam::rapnc::detail::HWY_NAMESPACE {

inline constexpr std::size_t kExactBelow = 24;

/// A run of variables that must have one total.
template <class Response>
class Newton {
 public:
  Newton(const PowerModel& model, recursion::Range range, const double* lower, const double* upper,
         double total)
      : response_(model, range.begin),
        lower_(lower),
        upper_(upper),
        count_(range.size()),
        total_(total) {}

  /// The sum at one price.
  struct Balance {
    double excess;
    double rate;
    bool met;
  };

  /// Passes each vector of answers to `visit(i, load, x)`.
  template <class Visit>
  HWY_INLINE Balance balance(double price, const Visit& visit) const {
    Vector sum = all(0);
    Vector size = all(0);
    Vector rate = all(0);
    const auto answer = answers(price);
    each_vector(count_, [&](std::size_t i, auto load) SLOWSTEAM_LANES {
      const Answer at = answer(i, load);
      sum = sum + at.x;
      size = size + hn::Abs(at.x);
      rate = rate + at.rate;
      visit(i, load, at.x);
    });
    const double excess = sum_of(sum) - total_;
    const double rounding = kRounding * kLanes * static_cast<double>(16 + count_ / 1024);
    return {excess, sum_of(rate),
            Response::kWhole ? excess == 0 : any(all(std::abs(excess)) <= size * all(rounding))};
  }

  [[nodiscard]] HWY_INLINE Balance balance(double price) const {
    return balance(price, [](std::size_t, auto, Vector) SLOWSTEAM_LANES {});
  }

  /// Goes on from the balance at `price`. The number of steps is bounded, so the time is linear.
  HWY_INLINE Outcome search(double& price, Balance now) const {
    constexpr int kMostSteps = 24;
    double low = -kInfinity;
    double high = kInfinity;
    double low_excess = 0;
    double high_excess = 0;
    for (int step = 0; !now.met; ++step) {
      const bool rising = now.excess < 0;
      low = rising ? price : low;
      low_excess = rising ? now.excess : low_excess;
      high = rising ? high : price;
      high_excess = rising ? high_excess : now.excess;
      double next = price - now.excess / now.rate;
      if (!(now.rate > 0) || (Response::kWhole && std::abs(now.excess) == 1)) {
        next = leap(price, now.excess);
        if (std::isnan(next)) return Outcome::saturated;
      }
      if (!(next > low && next < high)) {
        next = low - low_excess * (high - low) / (high_excess - low_excess);
      }
      if (!(next > low && next < high) || step == kMostSteps) return Outcome::stalled;
      price = next;
      now = balance(price);
    }
    return Outcome::met;
  }

 private:
  [[nodiscard]] HWY_INLINE auto answers(double price) const {
    double worth = 0;
    if constexpr (Response::kWhole) worth = response_.marginal_cost(price);
    return [this, price, worth](std::size_t i, auto load) SLOWSTEAM_LANES {
      if constexpr (Response::kWhole) {
        return response_.answer(i, load, all(price), load(lower_ + i), load(upper_ + i),
                                all(worth));
      } else {
        static_cast<void>(worth);
        return response_.answer(i, load, all(price), load(lower_ + i), load(upper_ + i));
      }
    };
  }

  /// Where there is no slope to follow: the nearest price at which one variable alone has made up
  /// the excess or reached its other bound. NaN where none can move.
  [[nodiscard]] HWY_INLINE double leap(double price, double excess) const {
    const bool rising = excess < 0;
    const Vector side = all(rising ? 1 : -1);
    const auto answer = answers(price);
    Vector nearest = all(kInfinity);
    bool movable = false;
    each_vector(count_, [&](std::size_t i, auto load) SLOWSTEAM_LANES {
      const Vector x = answer(i, load).x;
      const Vector goal = clamp(x - all(excess), load(lower_ + i), load(upper_ + i));
      const Vector threshold = side * response_.threshold(i, load, goal, rising);
      nearest = hn::IfThenElse(hn::And(goal != x, threshold < nearest), threshold, nearest);
      movable = any(goal != x) || movable;
    });
    if (!movable) return std::numeric_limits<double>::quiet_NaN();
    const double threshold = hn::GetLane(side * hn::MinOfLanes(kTag, nearest));
    return response_.price_past(threshold, rising);
  }

  Response response_;
  const double* lower_;
  const double* upper_;
  std::size_t count_;
  double total_;
};

template <class Response>
Outcome allocate(const PowerModel& model, recursion::Range range, const double* lower,
                 const double* upper, double total, double* x, double& price) {
  const Newton<Response> newton(model, range, lower, upper, total);
  const Outcome outcome = newton.search(price, newton.balance(price));
  newton.balance(price, [x](std::size_t i, auto load, Vector answer)
                            SLOWSTEAM_LANES { load.store(answer, x + i); });
  return outcome;
}

/// The greatest of many amounts, lane by lane, with its place.
struct Greatest {
  Vector amount;
  Vector place;

  HWY_INLINE void offer(Vector amounts, Vector places) {
    place = hn::IfThenElse(amounts > amount, places, place);
    amount = hn::Max(amounts, amount);
  }

  /// None, unless it is more than `least`.
  [[nodiscard]] HWY_INLINE recursion::Breach<double> beyond(double least) const {
    const Vector most = hn::MaxOfLanes(kTag, amount);
    const Vector places = hn::IfThenElseZero(hn::And(amount == most, amount > all(least)), place);
    const auto boundary = static_cast<std::int64_t>(hn::GetLane(hn::MaxOfLanes(kTag, places)));
    return {static_cast<std::size_t>(boundary), hn::GetLane(most)};
  }
};

template <class Response>
Outcome attempt(const PowerModel& model, const recursion::Nesting<double>& nesting,
                const recursion::Span<double>& span, double* x,
                recursion::Trial<double, double>& trial) {
  const std::size_t count = span.last - span.first;
  const Newton<Response> newton(model, {span.first, span.last}, nesting.lower + span.first,
                                nesting.upper + span.first, span.to - span.from);
  const double* least = nesting.least + (span.first + 1 - nesting.origin);
  const double* most = nesting.most + (span.first + 1 - nesting.origin);
  double price = trial.price;
  const auto scan = [&](bool exact) SLOWSTEAM_LANES {
    Greatest over{all(0), all(0)};
    Greatest under = over;
    Vector before = all(span.from);
    Vector places = hn::Iota(kTag, 0) + all(static_cast<double>(span.first + 1));
    const auto balance =
        newton.balance(price, [&](std::size_t i, auto load, Vector answer) SLOWSTEAM_LANES {
          if (exact) load.store(answer, x + span.first + i);
          const Vector running = running_sum(answer);
          const Vector sums = before + running;
          if constexpr (decltype(load)::kLast) {
            const Part inner{load.count - 1};
            over.offer(hn::IfThenElseZero(inner.mask(), sums - inner(most + i)), places);
            under.offer(hn::IfThenElseZero(inner.mask(), inner(least + i) - sums), places);
          } else {
            over.offer(sums - load(most + i), places);
            under.offer(load(least + i) - sums, places);
            before = before + last_lane(running);
            places = places + all(kLanes);
          }
        });
    const double excess = exact ? 0 : balance.excess;
    trial = {price, over.beyond(excess), under.beyond(-excess), excess,
             balance.rate > 0 ? static_cast<double>(count) / balance.rate : 0};
    return balance;
  };
  typename Newton<Response>::Balance balance{};
  if (count > kExactBelow) {
    balance = scan(false);
    if (trial.over.boundary != 0 || trial.under.boundary != 0) return Outcome::met;
  } else {
    balance = newton.balance(price);
  }
  const Outcome outcome = newton.search(price, balance);
  scan(true);
  return outcome;
}

}  // namespace slowsteam::rapnc::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
