#include "sea/world_file.hpp"

#include "sea/embedded.hpp"
#include "sea/land_mask.hpp"

namespace slowsteam::sea::detail {

const WorldLanes& world_lanes() {
  static const WorldLanes lanes = [] {
    std::string_view bytes = embedded::sea_lanes();
    return WorldLanes{take_array<Waypoint>(bytes), take_array<SeaEdge>(bytes),
                      take_array<ChannelEdge>(bytes)};
  }();
  return lanes;
}

const LandMask& land_mask() {
  static const LandMask mask = [] {
    std::string_view bytes = embedded::sea_mask();
    return LandMask{take_array<std::uint32_t>(bytes), take_array<std::uint16_t>(bytes),
                    take_array<std::uint8_t>(bytes)};
  }();
  return mask;
}

}  // namespace slowsteam::sea::detail
