#include "model/waters.hpp"

namespace slowsteam::routing::detail {

sea::Way Waters::way(const FleetVessel& ship, const std::string& from, const std::string& to) {
  if (!ship.legs) {
    if (!router_) router_.emplace(chart_);
    return router_->way({.from = from, .to = to}, ship.vessel);
  }

  LegIndex& index = listed_[ship.legs.get()];
  if (index.empty()) {
    for (const ListedLeg& leg : *ship.legs) index.try_emplace({leg.from, leg.to}, &leg);
  }
  sea::Way way;
  if (const auto found = index.find({from, to}); found != index.end()) {
    way.segments = found->second->segments;
    way.toll = found->second->toll;
    for (const Segment& segment : way.segments) way.distance += segment.distance;
  } else if (from != to) {
    way.blocked = "no leg from " + from + " to " + to + " is listed";
  }
  return way;
}

}  // namespace slowsteam::routing::detail
