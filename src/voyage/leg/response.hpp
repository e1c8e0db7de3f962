// A leg as a function of the price of an hour: the paper's multiplier, lambda.
#pragma once

#include "voyage/model/faults.hpp"

namespace slowsteam::detail {

/// The cheapest way to sail a leg when each hour costs a given price on top.
struct Response {
  double hours = 0;  ///< The fewest among equally cheap ways.
  double play = 0;   ///< Hours that may be added at no loss, where a straight cost ties.
  double slope = 0;  ///< Hours lost per unit rise of the price.
  double value = 0;  ///< Cost + price * hours.
  double jump_below = -kInfinity;  ///< The nearest other prices at which there is play.
  double jump_above = kInfinity;
  double reach = 0;  ///< How far the price may move with `slope` as good as a new response.
};

/// What is known of a leg before any price is tried.
struct Outline {
  double least = 0;  ///< Hours at full speed.
  double most = 0;   ///< Hours at the lowest speed.
  /// The prices at which segments leave their lowest speed and reach their highest, each weighted
  /// by the hours between the two. They serve a first guess.
  double slow_moment = 0;
  double fast_moment = 0;
  double top = -kInfinity;  ///< From this price up, all is at full speed.
};

struct PriceRange {
  double low = -kInfinity;
  double high = kInfinity;
};

/// The play that a leg takes up when its tied segments sail at one speed, as far as each can.
struct SteadyPlay {
  double hours = 0;
  double slope = 0;  ///< Hours lost per knot.
  SpeedRange speeds{kInfinity, 0};
};

}  // namespace slowsteam::detail
