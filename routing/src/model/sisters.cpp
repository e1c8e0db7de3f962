#include "model/sisters.hpp"

#include <algorithm>

#include "model/terms.hpp"

namespace slowsteam::routing::detail {
namespace {

bool sail_alike(const FleetVessel& one, const FleetVessel& other) {
  Vessel renamed = other.vessel;
  renamed.name = one.vessel.name;
  return one.legs == other.legs && one.vessel == renamed;
}

}  // namespace

std::vector<Sisters> sister_groups(const Fleet& fleet) {
  std::vector<Sisters> groups;
  for (std::size_t vessel = 0; vessel < fleet.vessels.size(); ++vessel) {
    const auto group = std::ranges::find_if(groups, [&](const Sisters& sisters) {
      return sail_alike(fleet.vessels[sisters.front()], fleet.vessels[vessel]);
    });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(vessel);
  }
  return groups;
}

NeededLegs::NeededLegs(const Fleet& fleet, const Sisters& sisters) {
  const auto leaves = [&](const std::string& port, double time) {
    double& first = first_departure_.try_emplace(port, time).first->second;
    first = std::min(first, time);
  };
  for (const std::size_t vessel : sisters) {
    leaves(fleet.vessels[vessel].start.port, fleet.vessels[vessel].start.time);
  }
  for (const Cargo& cargo : fleet.cargoes) {
    const auto carries = [&](std::size_t ship) {
      return may_carry(fleet.vessels[ship].vessel, cargo);
    };
    if (std::ranges::none_of(sisters, carries)) continue;
    for (const Visit* visit : {&cargo.load, &cargo.discharge}) {
      leaves(visit->port, visit->window.earliest);
      double& last = last_arrival_.try_emplace(visit->port, visit->window.latest).first->second;
      last = std::max(last, visit->window.latest);
    }
  }
}

bool NeededLegs::contains(const std::string& from, const std::string& to) const {
  const auto departure = first_departure_.find(from);
  const auto arrival = last_arrival_.find(to);
  return departure != first_departure_.end() && arrival != last_arrival_.end() &&
         departure->second <= arrival->second;
}

}  // namespace slowsteam::routing::detail
