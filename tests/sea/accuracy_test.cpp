// The built-in lanes against published distances, another network, and the land.
#include <cmath>
#include <iostream>

#include "sea/graph/graph.hpp"
#include "sea/world/land_mask.hpp"
#include "sea/world/world_lanes.hpp"
#include "slowsteam/io/geojson_reader.hpp"
#include "slowsteam/sea/ports.hpp"
#include "support/paths.hpp"
#include "support/random.hpp"
#include "ways.hpp"

namespace slowsteam::sea {
namespace {

struct Errors {
  std::vector<double> percent;

  void add(double miles, double reference) { percent.push_back(100 * (miles / reference - 1)); }

  /// By nearest rank.
  [[nodiscard]] double quantile(double share, bool absolute = true) const {
    std::vector<double> sorted;
    sorted.reserve(percent.size());
    for (const double error : percent) sorted.push_back(absolute ? std::abs(error) : error);
    std::ranges::sort(sorted);
    return sorted.at(std::lround(std::ceil(share * static_cast<double>(sorted.size()))) - 1);
  }

  void print(const char* title) const {
    std::cout << title << ": " << percent.size() << " pairs, median " << quantile(0.5)
              << " %, 90th " << quantile(0.9) << " %, worst " << quantile(1) << " %, signed median "
              << quantile(0.5, false) << " %\n";
  }
};

TEST_CASE("Distances agree with the published ones as well as marnet's do", "[accuracy]") {
  const auto path = test::external_data("published/port_distances.csv");
  if (!path) return;
  Errors by_position;
  Errors by_code;
  Errors marnet;
  for (const Names& row : csv_rows(*path, 8)) {
    const double published = std::stod(row[6]);
    by_position.add(world().way({row[1] + "," + row[2], row[4] + "," + row[5]}).distance,
                    published);
    by_code.add(world().way({row[0], row[3]}).distance, published);
    marnet.add(std::stod(row[7]), published);
  }
  by_position.print("published, from the table's positions");
  by_code.print("published, from the ports' codes");
  marnet.print("published, marnet");
  for (const Errors& errors : {by_position, by_code}) {
    CHECK((errors.quantile(0.5) <= 1.6 && errors.quantile(0.9) <= 4.5));
  }
}

TEST_CASE("Distances between other major ports are close to marnet's", "[accuracy]") {
  const auto path = test::external_data("marnet.geojson");
  if (!path) return;
  const Names codes{"USHOU", "USNYC", "USLAX", "USSAV", "MXZLO", "COCTG", "BRRIO", "UYMVD",
                    "DEBRV", "ESBCN", "PTLIS", "GBSOU", "EGALY", "ROCND", "GHTEM", "ZADUR",
                    "OMSLL", "PKKHI", "INMAA", "PHMNL", "CNNGB", "JPUKB", "AUMEL", "NZAKL"};
  Router marnet({io::parse_network(io::read_input(*path))});
  Errors errors;
  for (std::size_t i = 0; i < codes.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      errors.add(world().way({codes[i], codes[j]}).distance,
                 marnet.way({codes[i], codes[j]}).distance);
    }
  }
  errors.print("other ports, against marnet");
  // Both networks err, so they may differ by the sum of their allowances.
  CHECK((errors.quantile(0.5) <= 2 * 1.6 && errors.quantile(0.9) <= 2 * 4.5));
}

bool on_a_channel(detail::Vector point) {
  const detail::Graph& graph = detail::world_graph();
  return std::ranges::any_of(graph.moorings, [&](const detail::Arc& edge) {
    return miles(point, project(point, graph.points[edge.from], graph.points[edge.to])) < 1e-3;
  });
}

/// By sampling, which shares nothing with the walk over cells that the lanes are made with. The
/// walk may clip the very corner of a cell; the mask has a margin for that.
bool is_well_inland(Position at) {
  constexpr double kMargin = 0.05 / 60;
  return std::ranges::none_of(std::array{0, 1, 2, 3}, [&](int corner) {
    return detail::land_mask().is_sea(
        detail::to_vector({at.lat + (corner < 2 ? kMargin : -kMargin),
                           at.lon + (corner % 2 == 0 ? kMargin : -kMargin)}));
  });
}

bool crosses_land(Position from, Position to) {
  const int samples = 2 + static_cast<int>(2 * miles_between(from, to));
  for (int i = 1; i < samples; ++i) {
    const Position at = position_between(from, to, 1.0 * i / samples);
    if (is_well_inland(at) && !on_a_channel(detail::to_vector(at))) return true;
  }
  return false;
}

TEST_CASE("Neither lanes nor ways cross land outside the listed channels") {
  CHECK(crosses_land({31.5, 30}, {27, 35}));
  test::Random random(5);
  const detail::WorldLanes& lanes = detail::world_lanes();
  for (int trial = 0; trial < 600; ++trial) {
    const auto [from, to] = lanes.edges[random.below(lanes.edges.size())];
    CHECK(!crosses_land(to_position(lanes.waypoints[from].point()),
                        to_position(lanes.waypoints[to].point())));
  }
  for (int trial = 0; trial < 20; ++trial) {
    const LegRequest leg{"Rotterdam", ports()[random.below(ports().size())].code};
    CAPTURE(leg.to);
    const Way way = world().way(leg);
    REQUIRE(!way.blocked);
    int crossings = 0;
    // The first and last steps are the snaps.
    for (std::size_t i = 2; i + 1 < way.track.size(); ++i) {
      crossings += crosses_land(way.track[i - 1], way.track[i]) ? 1 : 0;
    }
    CHECK(crossings == 0);
  }
}

}  // namespace
}  // namespace slowsteam::sea
