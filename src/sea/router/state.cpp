#include "sea/router/state.hpp"

#include "sea/names.hpp"
#include "slowsteam/sea/ports.hpp"
#include "support/text.hpp"

namespace slowsteam::sea {

Router::State::State(Chart waters)
    : chart(std::move(waters)),
      graph(chart.network.graph_ ? *chart.network.graph_ : detail::world_graph()),
      rules(graph, chart),
      zones(chart.zones ? *chart.zones : emission_control_areas()) {
  for (const auto& [name, position] : chart.places) {
    if (!detail::on_globe(position)) {
      throw InputError("places." + name, "must be a latitude from -90 to 90, then a longitude");
    }
  }
}

std::optional<Position> Router::State::locate(const std::string& place,
                                              const std::string& path) const {
  const bool lanes = graph.kind == detail::Graph::Kind::lanes;
  if (lanes && !graph.names.contains(place)) {
    std::vector<std::string_view> names;
    names.reserve(graph.names.size());
    for (const auto& [name, node] : graph.names) names.push_back(name);
    const std::string nearest = support::nearest_name(place, names);
    throw InputError(path, "no lane begins or ends at '" + place + "'" +
                               (nearest.empty() ? "" : "; did you mean '" + nearest + "'?"));
  }
  if (chart.places.contains(place)) return chart.places.at(place);
  if (lanes) return std::nullopt;
  try {
    return find_port(place).position;
  } catch (const InputError& error) {
    throw InputError(path, error.faults().front().cause);
  }
}

const detail::Anchor& Router::State::anchor(const std::string& place, const std::string& path) {
  if (const auto known = anchors.find(place); known != anchors.end()) return known->second;
  const std::optional<Position> position = locate(place, path);
  return anchors[place] = graph.kind == detail::Graph::Kind::lanes
                              ? anchor_at(graph, graph.names.at(place))
                              : anchor_at(graph, *position);
}

std::optional<detail::Path> Router::State::shortest(const detail::Anchor& from,
                                                    const detail::Anchor& to,
                                                    const detail::Closures& closures,
                                                    std::span<const int> via) {
  if (!via.empty()) return path_via(graph, closures, {from.links, arrivals(graph, from, to)}, via);
  auto tree = trees.find({&from, closures});
  if (tree == trees.end()) {
    constexpr std::size_t kMostCachedNodes = 8'000'000;  // About 100 MB.
    if (trees.size() * graph.nodes > kMostCachedNodes) trees.clear();
    tree = trees
               .try_emplace({&from, closures}, graph, closures,
                            first_steps(graph, closures, from.links))
               .first;
  }
  return tree->second.path_through(arrivals(graph, from, to));
}

std::string Router::State::obstacles(const detail::Anchor& from, const detail::Anchor& to,
                                     const detail::LegTerms& terms) {
  // Blame what is closed by default only where opening the rest would not do.
  detail::Closures by_default(graph);
  for (int passage = 0; passage < std::ssize(graph.passages); ++passage) {
    if (graph.passages[passage].closed && !rules.terms(passage).open) {
      by_default.close(graph, passage);
    }
  }
  for (const detail::Closures& closures : {by_default, detail::Closures(graph)}) {
    if (const auto path = shortest(from, to, closures, terms.via)) {
      return detail::join(rules.obstacles(*path, terms), "; ");
    }
  }
  if (!terms.via.empty() && shortest(from, to, detail::Closures(graph), {})) {
    std::vector<std::string> names;
    names.reserve(terms.via.size());
    for (const int passage : terms.via) names.push_back(graph.passages[passage].name);
    return "no way between them goes once through " + detail::join(names, ", then ");
  }
  return shortest(to, from, detail::Closures(graph), {}) ? "a lane on the way is one-way"
                                                         : "no lanes join them";
}

}  // namespace slowsteam::sea
