// A path as a line on the globe.
#pragma once

#include "sea/router/anchor.hpp"

namespace slowsteam::sea::detail {

/// A point of the line, with the great circle that leads to it.
struct Turn {
  Vector point{};
  Gates gates = 0;
  int passage = kNone;
};

/// From one anchor's entry to the other's. In the world it is pulled tight, leaving out the turns
/// that no land, gate or canal calls for.
std::vector<Turn> course(const Graph& graph, const Path& path, const Anchor& from,
                         const Anchor& to);

}  // namespace slowsteam::sea::detail
