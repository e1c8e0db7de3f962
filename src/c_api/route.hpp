// The handles for legs and routes.
#pragma once

#include <memory>

#include "slowsteam/c/evaluator.h"
#include "slowsteam/voyage/route.hpp"

struct slowsteam_legs {
  std::shared_ptr<slowsteam::LegTable> table;
};

struct slowsteam_route {
  /// Shared, since a garbage-collected caller cannot choose the order of its _destroy calls.
  std::shared_ptr<const slowsteam::LegTable> table;
  slowsteam::Route route;
};
