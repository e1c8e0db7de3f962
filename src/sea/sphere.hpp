// Geometry on the unit sphere, where the 180th meridian and the poles are nothing special.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "slowsteam/sea/position.hpp"

namespace slowsteam::sea::detail {

constexpr double kEarthRadius = 6371.0088 / 1.852;  // The mean radius in nautical miles.
constexpr double kDegree = std::numbers::pi / 180;
constexpr double kSamePlaceMiles = 1e-7;  // Less is rounding.

struct Vector {
  double x = 0;
  double y = 0;
  double z = 0;
};

inline Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vector operator*(Vector a, double k) { return {a.x * k, a.y * k, a.z * k}; }
inline double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline double norm(Vector a) { return std::sqrt(dot(a, a)); }
inline Vector cross(Vector a, Vector b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// The zero vector stays as it is.
inline Vector unit(Vector a) {
  const double length = norm(a);
  return length > 0 ? a * (1 / length) : a;
}

inline Vector to_vector(Position at) {
  const double lat = at.lat * kDegree;
  const double lon = std::remainder(at.lon, 360) * kDegree;
  return {std::cos(lat) * std::cos(lon), std::cos(lat) * std::sin(lon), std::sin(lat)};
}

inline Position to_position(Vector at) {
  return {std::asin(std::clamp(at.z, -1.0, 1.0)) / kDegree, std::atan2(at.y, at.x) / kDegree};
}

/// From the chord, which keeps its precision for points close together.
inline double miles(Vector a, Vector b) {
  return 2 * kEarthRadius * std::asin(std::min(1.0, norm(a - b) / 2));
}

/// The direction in which the great circle to `to` leaves `from`; some direction where all do.
inline Vector heading(Vector from, Vector to) {
  const Vector normal = cross(from, to);
  if (norm(normal) > 1e-14) return unit(cross(normal, from));
  return unit(cross(from, std::abs(from.z) < 0.5 ? Vector{0, 0, 1} : Vector{1, 0, 0}));
}

inline Vector advance(Vector from, Vector direction, double distance) {
  return from * std::cos(distance / kEarthRadius) + direction * std::sin(distance / kEarthRadius);
}

/// The point of the arc from a to b that is nearest to `point`.
inline Vector project(Vector point, Vector a, Vector b) {
  const Vector normal = unit(cross(a, b));
  if (dot(cross(a, point), normal) > 0 && dot(cross(point, b), normal) > 0) {
    return unit(point - normal * dot(point, normal));
  }
  return dot(point, a) >= dot(point, b) ? a : b;
}

/// Where the arc from a to b crosses that from c to d. A point on the second arc counts as being
/// on its left, so that a path through such a point crosses once.
inline std::optional<Vector> crossing(Vector a, Vector b, Vector c, Vector d) {
  const Vector normal = cross(c, d);
  const double side_a = dot(normal, a);
  const double side_b = dot(normal, b);
  if ((side_a >= 0) == (side_b >= 0)) return std::nullopt;
  const Vector point = a * std::abs(side_b) + b * std::abs(side_a);
  if (dot(cross(c, point), normal) < 0 || dot(cross(point, d), normal) < 0) return std::nullopt;
  return unit(point);
}

/// Longitudes may run a turn past 180 degrees.
inline bool on_globe(Position at) { return std::abs(at.lat) <= 90 && std::abs(at.lon) <= 540; }

}  // namespace slowsteam::sea::detail
