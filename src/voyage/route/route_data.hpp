// What a route keeps, so that any piece of it can be judged in O(1).
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <vector>

#include "voyage/route/leg_table_data.hpp"
#include "voyage/solve/stage.hpp"

namespace slowsteam::detail {

/// Two lower bounds on a cost: by duality with the kept multipliers, and with time to spare.
struct Bound {
  double priced = 0;
  double free = 0;

  Bound& operator+=(Bound other) { return *this = *this + other; }
  friend Bound operator+(Bound a, Bound b) { return {a.priced + b.priced, a.free + b.free}; }
  friend Bound operator-(Bound a, Bound b) { return {a.priced - b.priced, a.free - b.free}; }

  /// The better one, less what the cached legs and rounding may have added.
  [[nodiscard]] double best() const {
    const double higher = std::max(priced, free);
    return higher - 1e-9 * (std::abs(higher) + 1);
  }
};

/// A cached leg with its value at the multiplier of the last commit.
struct RouteLeg : CachedLeg {
  double valued_at = kNoPrice;
  double kept_value = 0;
  /// The value is concave in the tonnes on board, so it is no less than its chords from here to
  /// full and to empty. These are their slopes.
  double per_tonne_more = 0;
  double per_tonne_less = 0;
};
using RouteStage = Stage<RouteLeg>;

/// A stop of a route. Its sums run from the first stop.
struct Mark {
  double load = 0;      ///< On leaving.
  double elapsed = 0;   ///< To its start, at full speed with no waiting.
  double earliest = 0;  ///< Start that can be reached.
  double latest = 0;    ///< Start from which the rest can.
  double price = 0;     ///< The multiplier of the leg to it.
  Bound leg;            ///< That leg's share of the bounds, with its toll.
  Bound sum;            ///< With all of this stop but its window.
  double window_term = 0;
  Bound per_tonne_more, per_tonne_less;
};

/// Over a run of stops. Times are less each stop's `elapsed`.
struct Extremes {
  double earliest = 0;
  double latest = 0;
  double least_load = 0;
  double most_load = 0;

  friend Extremes operator&(const Extremes& a, const Extremes& b) {
    return {std::max(a.earliest, b.earliest), std::min(a.latest, b.latest),
            std::min(a.least_load, b.least_load), std::max(a.most_load, b.most_load)};
  }
};

/// What a window takes from the dual value where the price falls or rises across it.
inline double window_term(const Window& window, double before, double after) {
  return before == after ? 0
                         : (after - before) * (before > after ? window.latest : window.earliest);
}

/// Filled in by its first reader. Threads that do so together store the same number.
class LazyCost {
 public:
  LazyCost() = default;
  ~LazyCost() = default;
  LazyCost(const LazyCost& other) : value_(other.get()) {}
  LazyCost& operator=(const LazyCost& other) {
    if (this != &other) set(other.get());
    return *this;
  }

  /// NaN until it is known.
  [[nodiscard]] double get() const { return value_.load(std::memory_order_relaxed); }
  void set(double value) const { value_.store(value, std::memory_order_relaxed); }

 private:
  mutable std::atomic<double> value_ = 0;
};

struct RouteData {
  const LegTableData* legs = nullptr;
  std::vector<Stop> stops{};
  std::vector<RouteStage> stages{};  ///< This and `marks` have one more, for the end.
  std::vector<Mark> marks{};
  std::vector<Extremes> runs{};  ///< A sparse table: at level * size + k, of 2^level stops from k.
  LazyCost known_cost{};

  /// After `stops` and `stages` are set. Where the stages are not `solved`, time gets no price, and
  /// the cost is that with time to spare.
  void summarise(bool solved);
  /// From the segments, when first asked: a search commits many routes only to try moves on them.
  [[nodiscard]] double cost() const;

  /// The route of a piece, where that is on this table.
  static const RouteData* on(const LegTableData& table, const Piece& piece) {
    return piece.route_ != nullptr && piece.route_->legs == &table ? piece.route_ : nullptr;
  }
  [[nodiscard]] std::size_t index_of(const Stop& stop) const { return &stop - stops.data(); }

  /// Needs begin < end.
  [[nodiscard]] Extremes extremes(std::size_t begin, std::size_t end) const {
    const std::size_t level = std::bit_width(end - begin) - 1;
    const Extremes* row = &runs[level * stops.size()];
    return row[begin] & row[end - (std::size_t{1} << level)];
  }

  /// The least that more tonnes add to the legs from stop `first` to stop `last`.
  [[nodiscard]] Bound load_shift(std::size_t first, std::size_t last, double tonnes) const {
    const auto slope = tonnes > 0 ? &Mark::per_tonne_more : &Mark::per_tonne_less;
    const Bound sum = marks[last].*slope - marks[first].*slope;
    return {tonnes * sum.priced, tonnes * sum.free};
  }

 private:
  void mark_times();
  void mark_prices(bool solved);
  void mark_values(bool solved);
};

}  // namespace slowsteam::detail
