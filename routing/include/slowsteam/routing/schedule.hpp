// Who carries what, by name: how a plan is handed back, to be checked or improved.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "slowsteam/voyage/plan.hpp"

namespace slowsteam::routing {

enum class Action { load, discharge };

struct CargoCall {
  std::string cargo{};
  Action action = Action::load;
  bool operator==(const CargoCall&) const = default;
};

struct Itinerary {
  std::string vessel{};
  std::vector<CargoCall> calls{};  ///< Without the vessel's start.
  /// What the plan claims, for check_schedule() alone: the route's cost, and the speeds of each
  /// call's segments.
  std::optional<double> cost{};
  std::optional<std::vector<std::vector<double>>> speeds{};
};

struct Schedule {
  std::vector<Itinerary> routes{};
  std::optional<double> cost{};  ///< The total that the plan claims, for check_schedule() alone.
};

}  // namespace slowsteam::routing
