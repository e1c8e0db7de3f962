// Turns an itinerary into a voyage and plans it cold, noting each rule that it breaks.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "model/terms.hpp"
#include "model/waters.hpp"
#include "slowsteam/routing/check.hpp"

namespace slowsteam::routing::detail {

struct Inspection {
  std::vector<Violation> violations{};
  std::optional<RoutePlan> route{};  ///< Where it can be sailed at all.
};

/// The fleet must be valid, and outlive it.
class Inspector {
 public:
  Inspector(const Fleet& fleet, Waters& waters) : fleet_(fleet), names_(fleet), waters_(waters) {}

  /// Does not look at what the itinerary claims.
  Inspection inspect(const Itinerary& itinerary);

  [[nodiscard]] const Names& names() const { return names_; }

 private:
  const Fleet& fleet_;
  Names names_;
  Waters& waters_;
};

}  // namespace slowsteam::routing::detail
