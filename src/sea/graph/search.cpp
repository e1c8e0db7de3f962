#include "sea/graph/search.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/iterator/transform_iterator.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <limits>

namespace slowsteam::sea::detail {

/// Its edges are numbered like the graph's arcs.
struct Adjacency {
  using Rows =
      boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                         boost::no_property, Node, std::uint32_t>;
  Rows rows;
};

namespace {

constexpr double kUnreached = std::numeric_limits<double>::infinity();
using RowEdge = Adjacency::Rows::edge_descriptor;

struct ArcRecorder : boost::default_dijkstra_visitor {
  std::vector<std::uint32_t>* reached_by = nullptr;

  void edge_relaxed(RowEdge edge, const Adjacency::Rows& rows) const {
    (*reached_by)[target(edge, rows)] = edge.idx;
  }
};

}  // namespace

std::shared_ptr<const Adjacency> make_adjacency(const Graph& graph) {
  const auto ends_of = [&graph](std::uint32_t id) {
    const Arc arc = graph.arc(id);
    return std::pair{arc.from, arc.to};
  };
  auto adjacency = std::make_shared<Adjacency>();
  adjacency->rows =
      Adjacency::Rows(boost::edges_are_sorted,
                      boost::make_transform_iterator(graph.arcs.begin(), std::cref(ends_of)),
                      boost::make_transform_iterator(graph.arcs.end(), std::cref(ends_of)),
                      graph.finish() + 1, graph.arcs.size());
  return adjacency;
}

Tree::Tree(const Graph& graph, const Closures& closures, std::vector<Path> seeds)
    : graph_(&graph),
      closures_(closures),
      seeds_(std::move(seeds)),
      miles_(graph.finish() + 1, kUnreached),
      reached_by_(miles_.size()) {
  std::vector<Node> sources;
  for (std::size_t i = 0; i < seeds_.size(); ++i) {
    const Path& seed = seeds_[i];
    const Node node = seed.arcs.empty() ? graph.start() : seed.arcs.back().to;
    if (seed.miles >= miles_[node]) continue;
    if (miles_[node] == kUnreached) sources.push_back(node);
    miles_[node] = seed.miles;
    reached_by_[node] = static_cast<std::uint32_t>(graph.arcs.size() + i);
  }
  const auto length = [&](RowEdge edge) {
    const Arc& arc = graph.edges[graph.arcs[edge.idx] / 2];
    if (closures.allow(graph, arc)) return arc.miles;
    return kUnreached;
  };
  ArcRecorder recorder;
  recorder.reached_by = &reached_by_;
  std::vector<boost::default_color_type> colours(miles_.size(), boost::white_color);
  const Adjacency::Rows& rows = graph.adjacency->rows;
  const auto index = get(boost::vertex_index, rows);
  boost::dijkstra_shortest_paths_no_init(
      rows, sources.begin(), sources.end(), boost::dummy_property_map(),
      boost::make_iterator_property_map(miles_.begin(), index),
      boost::make_function_property_map<RowEdge>(length), index, std::less<>(), std::plus<>(), 0.0,
      recorder, boost::make_iterator_property_map(colours.begin(), index));
}

Path Tree::path_to(Node node) const {
  const std::vector<std::uint32_t>& arcs = graph_->arcs;
  std::vector<Arc> backwards;
  while (reached_by_[node] < arcs.size()) {
    node = backwards.emplace_back(graph_->arc(arcs[reached_by_[node]])).from;
  }
  Path path = seeds_[reached_by_[node] - arcs.size()];
  for (; !backwards.empty(); backwards.pop_back()) path.add(backwards.back());
  return path;
}

std::optional<Path> Tree::path_through(std::span<const Arc> last) const {
  const Arc* best = nullptr;
  double least = kUnreached;
  for (const Arc& arc : last) {
    if (miles_[arc.from] + arc.miles < least && closures_.allow(*graph_, arc)) {
      least = miles_[arc.from] + arc.miles;
      best = &arc;
    }
  }
  if (best == nullptr) return std::nullopt;
  Path path = path_to(best->from);
  path.add(*best);
  return path;
}

std::vector<Path> first_steps(const Graph& graph, const Closures& closures,
                              std::span<const Arc> departures) {
  std::vector<Path> steps(1);
  for (const Arc& arc : departures) {
    if (closures.allow(graph, arc)) steps.emplace_back().add(arc);
  }
  return steps;
}

}  // namespace slowsteam::sea::detail
