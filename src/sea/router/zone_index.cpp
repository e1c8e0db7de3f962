#include "sea/router/zone_index.hpp"

#include "sea/sphere.hpp"
#include "slowsteam/error.hpp"

namespace slowsteam::sea::detail {
namespace {

/// The share of the way from a to b at which it crosses the side from c to d.
std::optional<double> border_share(Position a, Position b, Position c, Position d) {
  const auto side = [](Position from, Position to, Position point) {
    return (to.lon - from.lon) * (point.lat - from.lat) -
           (to.lat - from.lat) * (point.lon - from.lon);
  };
  const double side_a = side(c, d, a);
  const double side_b = side(c, d, b);
  if (side_a * side_b >= 0 || side(a, b, c) * side(a, b, d) > 0) return std::nullopt;
  return side_a / (side_a - side_b);
}

}  // namespace

ZoneIndex::ZoneIndex(const std::vector<Zone>& zones) {
  for (const Zone& zone : zones) {
    // A copy for each turn of longitude, since a zone or a step may run past 180 degrees.
    for (const double turn : {-360, 0, 360}) {
      Area& area = areas_.emplace_back();
      for (const std::vector<Position>& ring : zone.rings) {
        if (!std::ranges::all_of(ring, on_globe)) {
          throw InputError("eca_zones", "a point of '" + zone.name + "' is not on the globe");
        }
        for (std::size_t i = 0; i < ring.size(); ++i) {
          const Position a{ring[i].lat, ring[i].lon + turn};
          const Position& next = ring[(i + 1) % ring.size()];
          area.sides.emplace_back(a, Position{next.lat, next.lon + turn});
          area.low = {std::min(area.low.lat, a.lat), std::min(area.low.lon, a.lon)};
          area.high = {std::max(area.high.lat, a.lat), std::max(area.high.lon, a.lon)};
        }
      }
    }
  }
}

bool ZoneIndex::Area::contains(Position point) const {
  bool inside = false;
  for (const auto& [a, b] : sides) {
    if ((a.lat > point.lat) != (b.lat > point.lat) &&
        point.lon < a.lon + (b.lon - a.lon) * (point.lat - a.lat) / (b.lat - a.lat)) {
      inside = !inside;
    }
  }
  return inside;
}

std::vector<ZoneIndex::Stretch> ZoneIndex::cut(Position from, Position to) const {
  to.lon = from.lon + std::remainder(to.lon - from.lon, 360);
  std::vector<const Area*> near;
  std::vector<double> shares{0, 1};
  for (const Area& area : areas_) {
    if (std::max(from.lon, to.lon) < area.low.lon || std::min(from.lon, to.lon) > area.high.lon ||
        std::max(from.lat, to.lat) < area.low.lat || std::min(from.lat, to.lat) > area.high.lat) {
      continue;
    }
    near.push_back(&area);
    for (const auto& [a, b] : area.sides) {
      if (const std::optional<double> share = border_share(from, to, a, b))
        shares.push_back(*share);
    }
  }
  std::ranges::sort(shares);
  // Where two zones share a border, rounding must not leave a sliver between them.
  const auto slivers = std::ranges::unique(shares, [](double a, double b) { return b - a < 1e-9; });
  shares.erase(slivers.begin(), slivers.end());
  shares.back() = 1;

  std::vector<Stretch> stretches;
  for (std::size_t i = 1; i < shares.size(); ++i) {
    const double half = (shares[i - 1] + shares[i]) / 2;
    const Position middle{std::lerp(from.lat, to.lat, half), std::lerp(from.lon, to.lon, half)};
    stretches.push_back(
        {shares[i] - shares[i - 1],
         std::ranges::any_of(near, [&](const Area* area) { return area->contains(middle); })});
  }
  return stretches;
}

}  // namespace slowsteam::sea::detail
