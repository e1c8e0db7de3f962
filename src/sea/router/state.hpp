// What a Router keeps between legs.
#pragma once

#include "sea/router/way_builder.hpp"

namespace slowsteam::sea {

struct Router::State {
  explicit State(Chart waters);

  /// Throws InputError at `path` for an unknown place.
  [[nodiscard]] std::optional<Position> locate(const std::string& place,
                                               const std::string& path) const;
  const detail::Anchor& anchor(const std::string& place, const std::string& path);
  std::optional<detail::Path> shortest(const detail::Anchor& from, const detail::Anchor& to,
                                       const detail::Closures& closures, std::span<const int> via);
  std::string obstacles(const detail::Anchor& from, const detail::Anchor& to,
                        const detail::LegTerms& terms);

  Chart chart;
  const detail::Graph& graph;
  detail::Rules rules;
  detail::ZoneIndex zones;
  std::map<std::string, detail::Anchor> anchors;
  std::map<std::pair<const detail::Anchor*, detail::Closures>, detail::Tree> trees;
};

}  // namespace slowsteam::sea
