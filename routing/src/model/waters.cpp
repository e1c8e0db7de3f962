#include "model/waters.hpp"

#include <algorithm>

namespace slowsteam::routing::detail {

Waters::Waters(const Fleet& fleet, unsigned shards)
    : chart_(fleet.chart), shards_(shards), least_draft_(fleet.vessels.front().vessel.draft) {
  for (const FleetVessel& ship : fleet.vessels) {
    ports_.try_emplace(ship.start.port, ports_.size());
    least_draft_ = std::min(least_draft_, ship.vessel.draft);
    most_draft_ = std::max(most_draft_, ship.vessel.draft);
    if (!ship.legs || listed_.contains(ship.legs.get())) continue;
    auto& index = listed_[ship.legs.get()];
    for (const ListedLeg& leg : *ship.legs) index.try_emplace({leg.from, leg.to}, &leg);
  }
  for (const Cargo& cargo : fleet.cargoes) {
    ports_.try_emplace(cargo.load.port, ports_.size());
    ports_.try_emplace(cargo.discharge.port, ports_.size());
  }
}

sea::Way Waters::way(const FleetVessel& ship, const std::string& from, const std::string& to) {
  if (!ship.legs) return routed(ship.vessel, from, to);
  const auto& index = listed_.at(ship.legs.get());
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

sea::Way Waters::routed(const Vessel& vessel, const std::string& from, const std::string& to) {
  Shard& shard = shards_[shard_of(from)];
  if (!shard.router) shard.router.emplace(chart_);
  if (shard.leg.from != from || shard.leg.to != to) shard.ways.clear();
  shard.leg = {.from = from, .to = to};
  const auto at_draft = [&](std::optional<double> draft) -> const sea::Way& {
    const auto [place, is_new] = shard.ways.try_emplace({draft.value_or(-1), vessel.eca_fuel});
    if (is_new) {
      place->second = shard.router->way(shard.leg, {.draft = draft, .eca_fuel = vessel.eca_fuel});
    }
    return place->second;
  };
  if (vessel.draft == least_draft_ || vessel.draft == most_draft_) return at_draft(vessel.draft);
  // Where the deepest vessel goes as the shallowest does, so do all between.
  const sea::Way& shallow = at_draft(least_draft_);
  const sea::Way& deep = at_draft(most_draft_);
  const bool alike =
      !deep.blocked && deep.segments == shallow.segments && deep.toll == shallow.toll;
  return alike ? deep : at_draft(vessel.draft);
}

}  // namespace slowsteam::routing::detail
