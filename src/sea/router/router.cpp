#include "slowsteam/sea/router.hpp"

#include <utility>

#include "sea/router/state.hpp"
#include "support/text.hpp"

namespace slowsteam::sea {
namespace {

/// A place that a leg goes through, with the passages required on the way to it.
struct Mark {
  std::string name;
  const detail::Anchor* anchor = nullptr;
  std::vector<int> via{};
};

/// What is neither a passage nor a place may be a misspelling of either.
std::string unknown_via(const detail::Graph& graph, const std::string& name,
                        const std::string& as_place) {
  const std::string nearest = support::nearest_name(name, graph.passage_names());
  if (nearest.empty()) return as_place;
  return "unknown passage '" + name + "'; did you mean '" + nearest + "'? As a place: " + as_place;
}

void warn_if_far(const detail::Graph& graph, const Mark& mark, std::vector<std::string>& warnings) {
  const bool world = graph.kind == detail::Graph::Kind::world;
  const double far_miles = world ? 15 : 50;
  if (mark.anchor->snapped <= far_miles) return;
  warnings.push_back("'" + mark.name + "' lies " +
                     std::to_string(std::lround(mark.anchor->snapped)) + " nautical miles from " +
                     (world ? "navigable water" : "the network") +
                     "; the distance includes that as a straight line");
}

}  // namespace

Router::Router(Chart chart) : state_(std::make_unique<State>(std::move(chart))) {}
Router::~Router() = default;
Router::Router(Router&& other) noexcept = default;
Router& Router::operator=(Router&& other) noexcept = default;

std::optional<Position> Router::locate(const std::string& place) const {
  return state_->locate(place, "");
}

Way Router::way(const LegRequest& leg, const Vessel& vessel) {
  State& state = *state_;
  const detail::Graph& graph = state.graph;
  std::vector<Mark> marks{{leg.from, &state.anchor(leg.from, "from")}};
  std::vector<int> via;
  for (std::size_t i = 0; i < leg.via.size(); ++i) {
    const std::string& name = leg.via[i];
    const int passage = graph.find_passage(name);
    const bool own_place = graph.names.contains(name) || state.chart.places.contains(name);
    if (passage != detail::kNone && (!own_place || graph.passages[passage].name == name)) {
      via.push_back(passage);
      continue;
    }
    const std::string path = "via." + std::to_string(i);
    try {
      marks.push_back({name, &state.anchor(name, path), std::exchange(via, {})});
    } catch (const InputError& error) {
      throw InputError(path, unknown_via(graph, name, error.faults().front().cause));
    }
  }
  marks.push_back({leg.to, &state.anchor(leg.to, "to"), via});

  detail::LegTerms terms{vessel.draft, state.rules.avoided(leg.avoid)};
  detail::WayBuilder builder(graph, state.rules, state.zones, vessel.eca_fuel);
  for (std::size_t i = 1; i < marks.size(); ++i) {
    const detail::Anchor& from = *marks[i - 1].anchor;
    const detail::Anchor& to = *marks[i].anchor;
    terms.via = marks[i].via;
    if (terms.via.empty() && are_neighbours(graph, from, to)) {
      builder.go_straight(from.position, to.position);
    } else if (const auto path = state.shortest(from, to, state.rules.closures(terms), terms.via)) {
      builder.follow(*path, from, to);
    } else {
      return {.blocked = "no way from " + marks[i - 1].name + " to " + marks[i].name + ": " +
                         state.obstacles(from, to, terms)};
    }
  }
  Way way = builder.take();
  if (way.distance > 0) {
    for (const Mark& mark : marks) warn_if_far(graph, mark, way.warnings);
  }
  return way;
}

}  // namespace slowsteam::sea
