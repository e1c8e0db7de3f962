#include "sea/graph/graph.hpp"

#include <bit>
#include <numeric>

#include "sea/graph/search.hpp"

namespace slowsteam::sea::detail {
namespace {

Gates crossed_among(const Graph& graph, Gates candidates, Vector from, Vector to) {
  Gates crossed = 0;
  for (; candidates != 0; candidates &= candidates - 1) {
    const int passage = std::countr_zero(candidates);
    const auto& [left, right] = *graph.passages[passage].gate;
    if (crossing(from, to, left, right)) crossed |= Gates{1} << passage;
  }
  return crossed;
}

int gate_count(const Graph& graph) {
  return static_cast<int>(std::ranges::count_if(
      graph.passages, [](const Passage& passage) { return passage.gate.has_value(); }));
}

/// Only an edge whose ends lie on different sides of a gate's great circle can cross the gate.
void mark_gates(Graph& graph) {
  std::vector<Gates> sides(graph.nodes);
  for (int passage = gate_count(graph) - 1; passage >= 0; --passage) {
    const auto& [left, right] = *graph.passages[passage].gate;
    const Vector normal = cross(left, right);
    for (Node node = 0; node < graph.nodes; ++node) {
      sides[node] |= static_cast<Gates>(dot(normal, graph.points[node]) >= 0) << passage;
    }
  }
  for (Arc& edge : graph.edges) {
    edge.gates = crossed_among(graph, sides[edge.from] ^ sides[edge.to], graph.points[edge.from],
                               graph.points[edge.to]);
  }
}

}  // namespace

Gates Graph::gates_between(Vector from, Vector to) const {
  return crossed_among(*this, (Gates{1} << gate_count(*this)) - 1, from, to);
}

int Graph::find_passage(const std::string& name) const {
  const auto found = std::ranges::find_if(
      passages, [&](const Passage& passage) { return passage.answers_to(name); });
  return found == passages.end() ? kNone : static_cast<int>(found - passages.begin());
}

std::vector<std::string> Graph::passage_names() const {
  std::vector<std::string> sorted;
  sorted.reserve(passages.size());
  for (const Passage& passage : passages) sorted.push_back(passage.name);
  std::ranges::sort(sorted);
  return sorted;
}

void Graph::connect() {
  if (kind != Kind::lanes) mark_gates(*this);
  const auto two_way = [&](const Arc& edge) {
    return edge.lane == kNone || !lanes[edge.lane].one_way;
  };
  std::vector<std::uint32_t> next(nodes + 1);
  for (const Arc& edge : edges) {
    ++next[edge.from + 1];
    if (two_way(edge)) ++next[edge.to + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  arcs.resize(next.back());
  for (std::uint32_t i = 0; i < edges.size(); ++i) {
    arcs[next[edges[i].from]++] = 2 * i;
    if (two_way(edges[i])) arcs[next[edges[i].to]++] = 2 * i + 1;
  }
  adjacency = make_adjacency(*this);
}

}  // namespace slowsteam::sea::detail
