// A vessel's way between two ports, whether its legs are listed or routed over the chart.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "slowsteam/routing/fleet.hpp"
#include "slowsteam/sea/router.hpp"

namespace slowsteam::routing::detail {

/// One per thread. The fleet must outlive it.
class Waters {
 public:
  explicit Waters(const Fleet& fleet) : chart_(fleet.chart) {}

  sea::Way way(const FleetVessel& ship, const std::string& from, const std::string& to);

 private:
  using LegIndex = std::map<std::pair<std::string_view, std::string_view>, const ListedLeg*>;

  const sea::Chart& chart_;
  std::optional<sea::Router> router_;  ///< Made on first use, since it may load the world.
  std::map<const std::vector<ListedLeg>*, LegIndex> listed_;
};

}  // namespace slowsteam::routing::detail
