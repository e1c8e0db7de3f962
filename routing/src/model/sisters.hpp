// Vessels that sail alike, and the legs that they can need.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "slowsteam/routing/fleet.hpp"

namespace slowsteam::routing::detail {

/// Indices of vessels that differ in nothing but their names and starts.
using Sisters = std::vector<std::size_t>;

[[nodiscard]] std::vector<Sisters> sister_groups(const Fleet& fleet);

/// The legs that some vessels can need: those between their ports that the windows do not rule out
/// at every speed.
class NeededLegs {
 public:
  NeededLegs(const Fleet& fleet, const Sisters& sisters);

  [[nodiscard]] bool contains(const std::string& from, const std::string& to) const;

 private:
  std::map<std::string, double> first_departure_;
  std::map<std::string, double> last_arrival_;
};

}  // namespace slowsteam::routing::detail
