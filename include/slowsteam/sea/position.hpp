// Points on the globe, and the great circles between them.
#pragma once

namespace slowsteam::sea {

/// Degrees north and east.
struct Position {
  double lat = 0;
  double lon = 0;
  bool operator==(const Position&) const = default;
};

/// Nautical miles along the great circle, on a sphere of the earth's mean radius.
[[nodiscard]] double miles_between(Position from, Position to);

/// The point at `share` (0 to 1) of the great circle. Its longitude is within [-180, 180].
[[nodiscard]] Position position_between(Position from, Position to, double share);

}  // namespace slowsteam::sea
