// A vessel's way between two ports, whether its legs are listed or routed over the chart.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "slowsteam/routing/fleet.hpp"
#include "slowsteam/sea/router.hpp"

namespace slowsteam::routing::detail {

/// The fleet must outlive it. Searches are kept by their port of departure, in shards, and one
/// thread at a time may ask for ways from the ports of a shard.
class Waters {
 public:
  explicit Waters(const Fleet& fleet, unsigned shards = 1);

  /// The fleet's ports, numbered from 0.
  [[nodiscard]] const std::map<std::string, std::size_t>& ports() const { return ports_; }
  [[nodiscard]] std::size_t shard_of(const std::string& port) const {
    return ports_.at(port) % shards_.size();
  }

  /// Quickest when asked for one pair of ports on many vessels in a row.
  sea::Way way(const FleetVessel& ship, const std::string& from, const std::string& to);

 private:
  using Ends = std::pair<std::string_view, std::string_view>;
  struct Shard {
    std::optional<sea::Router> router;  ///< Made on first use, since it may load the world.
    sea::LegRequest leg;
    std::map<std::pair<double, std::string>, sea::Way> ways;  ///< Of `leg`, by draft and ECA fuel.
  };

  sea::Way routed(const Vessel& vessel, const std::string& from, const std::string& to);

  const sea::Chart& chart_;
  std::map<std::string, std::size_t> ports_;
  std::map<const std::vector<ListedLeg>*, std::map<Ends, const ListedLeg*>> listed_;
  std::vector<Shard> shards_;
  std::optional<double> least_draft_;
  std::optional<double> most_draft_;
};

}  // namespace slowsteam::routing::detail
