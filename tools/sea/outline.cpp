#include "outline.hpp"

#include <algorithm>
#include <cmath>

namespace slowsteam::generator {
namespace {

constexpr double kUnitsPerDegree = 20;

/// Without jumps at 180 degrees. A ring round the south pole is closed through it.
Ring unwrapped(const Ring& ring) {
  Ring flat{ring.front()};
  for (const Position point : ring) {
    flat.push_back({point.lat, flat.back().lon + std::remainder(point.lon - flat.back().lon, 360)});
  }
  if (std::abs(flat.back().lon - flat.front().lon) > 180) {
    flat.insert(flat.end(), {{-90, flat.back().lon}, {-90, flat.front().lon}, flat.front()});
  }
  return flat;
}

/// Of the part within the map, after a shift of longitude; "" where nothing of it would show.
std::string ring_text(const Ring& ring, double shift) {
  std::vector<std::pair<long, long>> points;
  for (const Position point : ring) {
    const std::pair next{
        std::lround(std::clamp(point.lon + shift, -180.0, 180.0) * kUnitsPerDegree),
        std::lround(point.lat * kUnitsPerDegree)};
    // Points within a unit of the straight line from the last to the next add nothing.
    if (const std::size_t n = points.size(); n >= 2) {
      const auto [ax, ay] = points[n - 2];
      const auto [bx, by] = points[n - 1];
      if (std::abs((bx - ax) * (next.second - ay) - (by - ay) * (next.first - ax)) <= 1) {
        points.pop_back();
      }
    }
    if (points.empty() || next != points.back()) points.push_back(next);
  }
  if (points.size() < 4) return "";
  std::string text;
  std::pair<long, long> last;
  for (const auto& point : points) {
    text += (text.empty() ? "[" : ",") + std::to_string(point.first - last.first) + "," +
            std::to_string(point.second - last.second);
    last = point;
  }
  return text + "]";
}

}  // namespace

std::string land_outline(const std::vector<Ring>& coasts) {
  std::string text;
  for (const Ring& ring : coasts) {
    for (const double shift : {-360, 0, 360}) {
      const std::string part = ring_text(unwrapped(ring), shift);
      if (!part.empty()) text += (text.empty() ? "[" : ",\n") + part;
    }
  }
  return text + "]\n";
}

}  // namespace slowsteam::generator
