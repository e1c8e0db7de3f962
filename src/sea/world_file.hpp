// The layout of config/sea/lanes.bin and mask.bin, shared with the generator. Each is a series of
// arrays: a 32-bit count, then the elements, little-endian.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "sea/sphere.hpp"

namespace slowsteam::sea::detail {

static_assert(std::endian::native == std::endian::little);

/// A point off a coast, or on a channel.
struct Waypoint {
  static constexpr double kUnitsPerDegree = 1e6;
  static constexpr std::uint32_t kNoCorner = UINT32_MAX;

  std::int32_t lat = 0;
  std::int32_t lon = 0;
  /// Off a headland, its neighbours along the coast: a shortest way that turns here has both on
  /// one side. In a bay and on land, kNoCorner. On a channel at sea, the waypoint itself.
  std::uint32_t before = kNoCorner;
  std::uint32_t after = kNoCorner;

  [[nodiscard]] Vector point() const {
    return to_vector({lat / kUnitsPerDegree, lon / kUnitsPerDegree});
  }
};

/// Whether the great circle from `corner` to `other` leaves both neighbours on one side.
inline bool grazes(Vector corner, Vector before, Vector after, Vector other) {
  const Vector normal = cross(corner, other);
  return dot(normal, before - corner) * dot(normal, after - corner) >= 0;
}

/// Waypoints along a coast are no further apart, so any point at sea has some within this range.
constexpr double kNearMiles = 60;

struct SeaEdge {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
};

/// Part of a listed canal, strait or approach. Only these may cross the mask's land.
struct ChannelEdge {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  std::int32_t passage = -1;  ///< Its place in passages.geojson, or -1.
};

struct WorldLanes {
  std::vector<Waypoint> waypoints;
  std::vector<SeaEdge> edges;
  std::vector<ChannelEdge> channels;
};

const WorldLanes& world_lanes();

template <class T>
void append_array(std::string& bytes, const std::vector<T>& array) {
  const auto count = static_cast<std::uint32_t>(array.size());
  bytes.append(reinterpret_cast<const char*>(&count), sizeof count);
  bytes.append(reinterpret_cast<const char*>(array.data()), count * sizeof(T));
}

template <class T>
std::vector<T> take_array(std::string_view& bytes) {
  const auto take = [&bytes](void* into, std::size_t size) {
    if (size > bytes.size()) throw std::runtime_error("the built-in sea data is damaged");
    std::memcpy(into, bytes.data(), size);
    bytes.remove_prefix(size);
  };
  std::uint32_t count = 0;
  take(&count, sizeof count);
  std::vector<T> array(count);
  take(array.data(), count * sizeof(T));
  return array;
}

}  // namespace slowsteam::sea::detail
