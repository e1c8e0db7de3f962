// What the fleet says about one vessel and one cargo.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <map>
#include <string>

#include "slowsteam/routing/fleet.hpp"
#include "slowsteam/routing/schedule.hpp"

namespace slowsteam::routing::detail {

inline bool is_allowed(const Vessel& vessel, const Cargo& cargo) {
  return !cargo.vessels || std::ranges::find(*cargo.vessels, vessel.name) != cargo.vessels->end();
}

/// Allows for the rounding of a sum of loads.
inline bool holds(const Vessel& vessel, double tonnes) {
  return tonnes <= vessel.capacity.value_or(std::numeric_limits<double>::infinity()) * (1 + 1e-9);
}

inline bool may_carry(const Vessel& vessel, const Cargo& cargo) {
  return holds(vessel, cargo.tonnes) && is_allowed(vessel, cargo);
}

/// With the vessel's own stay and dues, where it has any.
inline Visit visit_of(const Vessel& vessel, const Cargo& cargo, Action action) {
  const bool loads = action == Action::load;
  Visit visit = loads ? cargo.load : cargo.discharge;
  if (const auto own = cargo.handling.find(vessel.name); own != cargo.handling.end()) {
    visit.stay = loads ? own->second.load_stay : own->second.discharge_stay;
    visit.cost = loads ? own->second.load_cost : own->second.discharge_cost;
  }
  return visit;
}

/// Indices by name. Of a repeated name, the first.
struct Names {
  explicit Names(const Fleet& fleet) {
    for (std::size_t i = 0; i < fleet.vessels.size(); ++i) {
      vessels.emplace(fleet.vessels[i].vessel.name, i);
    }
    for (std::size_t i = 0; i < fleet.cargoes.size(); ++i)
      cargoes.emplace(fleet.cargoes[i].name, i);
  }

  std::map<std::string, std::size_t> vessels;
  std::map<std::string, std::size_t> cargoes;
};

}  // namespace slowsteam::routing::detail
