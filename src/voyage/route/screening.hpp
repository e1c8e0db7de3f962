// Judges a candidate without solving it.
#pragma once

#include <span>

#include "voyage/route/route_data.hpp"

namespace slowsteam::detail {

/// Calls `enter(stop, route)` for each stop that needs a new leg, with its route where that is on
/// this table. Where more of that route follows, calls `follow(route, first, last)` with the places
/// of that stop and of the piece's last. Stops as soon as either returns false.
template <class Enter, class Follow>
bool walk(const LegTableData& legs, std::span<const Piece> pieces, Enter enter, Follow follow) {
  for (const Piece& piece : pieces) {
    const std::span<const Stop> stops = piece.stops();
    if (const RouteData* route = RouteData::on(legs, piece); route != nullptr && !stops.empty()) {
      const std::size_t first = route->index_of(stops.front());
      if (!enter(stops.front(), route)) return false;
      if (stops.size() > 1 && !follow(*route, first, first + stops.size() - 1)) return false;
      continue;
    }
    for (const Stop& stop : stops) {
      if (!enter(stop, static_cast<const RouteData*>(nullptr))) return false;
    }
  }
  return true;
}

/// A new leg's share of the bounds, with its toll.
inline Bound leg_bound(const LegTableData& legs, const Stop& from, const Stop& to, double tonnes,
                       double price) {
  const LegEntry& entry = legs.entries[legs.index(from, to)];
  const double free = entry.free_cost + entry.free_cost_per_tonne * tonnes + entry.toll;
  if (price == 0 && (legs.load_per_tonne == 0 || legs.rigid)) return {free, free};
  return {CachedLeg(entry.part, legs.load_factor(tonnes)).value(price) + entry.toll, free};
}

/// At full speed. Throws InputError for a malformed stop that it reaches.
bool is_feasible(const LegTableData& legs, std::span<const Piece> pieces);

/// Of a feasible candidate. May give up improving a bound that has passed `cutoff`.
Bound bound_of(const LegTableData& legs, std::span<const Piece> pieces, double cutoff);

}  // namespace slowsteam::detail
