#include "sight_lines.hpp"

#include <set>

namespace slowsteam::generator {
namespace {

using sea::detail::kDegree;

/// Two edges stand for a third if they are no longer than this times its length, plus the slack.
constexpr double kStretch = 1.004;
constexpr double kSlackMiles = 0.5;
constexpr double kLongestEdge = 7000;

/// A waypoint at which a way can turn. Its horizon rules out most pairs without a walk on the mask.
class Corner {
 public:
  Corner(const LandMask& mask, const Sketch& sketch, std::uint32_t node)
      : node_(node),
        point_(sketch.points[node]),
        before_(sketch.points[sketch.lanes.waypoints[node].before]),
        after_(sketch.points[sketch.lanes.waypoints[node].after]),
        east_(unit(cross(Vector{0, 0, 1}, point_))),
        north_(cross(point_, east_)),
        horizon_(kRays) {
    for (int ray = 0; ray < kRays; ++ray) {
      if (!grazes(direction(ray - 1)) && !grazes(direction(ray + 1)) &&
          dot(cross(point_, direction(ray - 1)), after_) *
                  dot(cross(point_, direction(ray + 1)), after_) >
              0) {
        continue;
      }
      const double reach = mask.free_miles(point_, direction(ray), kLongestEdge) * 1.1 + 25;
      for (const int sector : {ray, (ray + kRays - 1) % kRays}) {
        horizon_[sector] = std::max(horizon_[sector], static_cast<float>(reach));
      }
    }
  }

  [[nodiscard]] std::uint32_t node() const { return node_; }
  [[nodiscard]] Vector point() const { return point_; }
  [[nodiscard]] double farthest() const { return std::ranges::max(horizon_); }
  [[nodiscard]] bool grazes(Vector other) const {
    return sea::detail::grazes(point_, before_, after_, other);
  }
  [[nodiscard]] bool may_see(Vector other, double distance) const {
    const double bearing = std::atan2(dot(other, east_), dot(other, north_)) / kDegree;
    return distance <= horizon_[static_cast<int>(bearing + kRays) % kRays];
  }

 private:
  static constexpr int kRays = 360;

  [[nodiscard]] Vector direction(int degrees) const {
    return north_ * std::cos(degrees * kDegree) + east_ * std::sin(degrees * kDegree);
  }

  std::uint32_t node_;
  Vector point_;
  Vector before_;
  Vector after_;
  Vector east_;
  Vector north_;
  std::vector<float> horizon_;  ///< Miles, for each degree of bearing.
};

struct Sighting {
  std::uint32_t node = 0;
  double miles = 0;
};
using Sightings = std::vector<std::vector<Sighting>>;

void add_if_in_sight(const LandMask& mask, const Sketch& sketch, std::uint32_t a, std::uint32_t b,
                     Sightings& sightings) {
  if (!mask.in_sight(sketch.points[a], sketch.points[b])) return;
  const double distance = miles(sketch.points[a], sketch.points[b]);
  sightings[a].push_back({b, distance});
  sightings[b].push_back({a, distance});
}

void sight_corners(const LandMask& mask, const Sketch& sketch, Sightings& sightings) {
  std::vector<Corner> corners;
  for (std::uint32_t node = 0; node < sketch.points.size(); ++node) {
    if (sketch.lanes.waypoints[node].before != Waypoint::kNoCorner) {
      corners.emplace_back(mask, sketch, node);
    }
  }
  // Each pair is tried from the corner with the nearer horizon, which rules out the most.
  std::vector<std::pair<double, const Corner*>> sorted;
  sorted.reserve(corners.size());
  for (const Corner& corner : corners) sorted.emplace_back(corner.farthest(), &corner);
  std::ranges::sort(sorted);
  std::vector<Vector> points;
  points.reserve(sorted.size());
  for (const auto& [farthest, corner] : sorted) points.push_back(corner->point());
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    const Corner& a = *sorted[i].second;
    const double least_cosine = std::cos(sorted[i].first / sea::detail::kEarthRadius);
    for (std::size_t j = i + 1; j < sorted.size(); ++j) {
      if (dot(points[i], points[j]) < least_cosine || !a.grazes(points[j])) continue;
      const Corner& b = *sorted[j].second;
      if (!b.grazes(points[i])) continue;
      const double distance = miles(points[i], points[j]);
      if (a.may_see(points[j], distance) && b.may_see(points[i], distance)) {
        add_if_in_sight(mask, sketch, a.node(), b.node(), sightings);
      }
    }
  }
}

/// A channel may end inside the ring of its coast, where it grazes nothing.
void sight_from_channels(const LandMask& mask, const Sketch& sketch, Sightings& sightings) {
  const double near = std::cos(sea::detail::kNearMiles / sea::detail::kEarthRadius);
  for (std::uint32_t node = 0; node < sketch.points.size(); ++node) {
    if (sketch.lanes.waypoints[node].before != node) continue;
    for (std::uint32_t other = 0; other < node; ++other) {
      if (dot(sketch.points[node], sketch.points[other]) > near) {
        add_if_in_sight(mask, sketch, node, other, sightings);
      }
    }
  }
}

}  // namespace

void add_sight_lines(const LandMask& mask, Sketch& sketch) {
  Sightings sightings(sketch.points.size());
  sight_corners(mask, sketch, sightings);
  sight_from_channels(mask, sketch, sightings);
  std::set<std::pair<std::uint32_t, std::uint32_t>> edges;
  for (const auto [a, b] : sketch.lanes.edges) {
    edges.insert(std::minmax(a, b));
    const double distance = miles(sketch.points[a], sketch.points[b]);
    sightings[a].push_back({b, distance});
    sightings[b].push_back({a, distance});
  }

  std::vector<double> from_a(sketch.points.size(), HUGE_VAL);
  for (std::uint32_t a = 0; a < sightings.size(); ++a) {
    for (const Sighting& b : sightings[a]) from_a[b.node] = b.miles;
    for (const Sighting& b : sightings[a]) {
      const auto does_as_well = [&](const Sighting& stop) {
        return std::max(from_a[stop.node], stop.miles) < b.miles &&
               from_a[stop.node] + stop.miles <= b.miles * kStretch + kSlackMiles;
      };
      if (a < b.node && std::ranges::none_of(sightings[b.node], does_as_well)) {
        edges.emplace(a, b.node);
      }
    }
    for (const Sighting& b : sightings[a]) from_a[b.node] = HUGE_VAL;
  }
  sketch.lanes.edges.clear();
  for (const auto& [a, b] : edges) sketch.lanes.edges.push_back({a, b});
}

}  // namespace slowsteam::generator
