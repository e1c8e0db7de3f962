// Where a track is inside emission control areas.
#pragma once

#include <vector>

#include "slowsteam/sea/zones.hpp"

namespace slowsteam::sea::detail {

class ZoneIndex {
 public:
  /// Throws InputError for a position that is not on the globe.
  explicit ZoneIndex(const std::vector<Zone>& zones);

  struct Stretch {
    double share = 0;
    bool inside = false;
  };
  /// Cuts a short step, taken as straight in longitude and latitude, at the borders.
  [[nodiscard]] std::vector<Stretch> cut(Position from, Position to) const;

 private:
  struct Area {
    std::vector<std::pair<Position, Position>> sides;
    Position low{90, 1000};
    Position high{-90, -1000};

    [[nodiscard]] bool contains(Position point) const;
  };
  std::vector<Area> areas_;
};

}  // namespace slowsteam::sea::detail
