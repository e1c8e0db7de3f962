#include "audit.hpp"

#include <numeric>
#include <stdexcept>

#include "support/text.hpp"

namespace slowsteam::generator {
namespace {

std::string place_text(Vector point) {
  const Position position = to_position(point);
  return " " + support::to_text(position.lat) + "," + support::to_text(position.lon);
}

/// The sides of the coasts, filed by squares of a quarter degree.
class CoastIndex {
 public:
  explicit CoastIndex(const std::vector<Ring>& coasts) : squares_(std::size_t{kRows} * kColumns) {
    for (const Ring& ring : coasts) {
      for (std::size_t i = 1; i < ring.size(); ++i) {
        const std::array side{sea::detail::to_vector(ring[i - 1]), sea::detail::to_vector(ring[i])};
        for (const std::size_t square : squares_along(side[0], side[1], 1)) {
          squares_[square].push_back(side);
        }
      }
    }
  }

  [[nodiscard]] std::optional<Vector> first_crossing(Vector from, Vector to) const {
    for (const std::size_t square : squares_along(from, to, 0)) {
      for (const auto& [a, b] : squares_[square]) {
        if (const std::optional<Vector> point = crossing(from, to, a, b)) return point;
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr int kRows = 180 * 4;
  static constexpr int kColumns = 360 * 4;

  /// Sampled at least once a square, so a margin of 1 holds every square that a crossing arc hits.
  static std::vector<std::size_t> squares_along(Vector from, Vector to, int margin) {
    constexpr double kStepMiles = 2.5;
    const double distance = miles(from, to);
    const Vector direction = heading(from, to);
    const int steps = 1 + static_cast<int>(distance / kStepMiles);
    std::vector<std::size_t> squares;
    for (int step = 0; step <= steps; ++step) {
      const Position at = to_position(advance(from, direction, distance * step / steps));
      for (int north = -margin; north <= margin; ++north) {
        for (int east = -margin; east <= margin; ++east) {
          const int row = std::clamp(static_cast<int>((at.lat + 90) * 4) + north, 0, kRows - 1);
          const int column = (static_cast<int>((at.lon + 180) * 4) + east + kColumns) % kColumns;
          squares.push_back(row * kColumns + column);
        }
      }
    }
    if (margin > 0) std::ranges::sort(squares);
    squares.erase(std::unique(squares.begin(), squares.end()), squares.end());
    return squares;
  }

  std::vector<std::vector<std::array<Vector, 2>>> squares_;
};

}  // namespace

void require_no_land_crossed(const std::vector<Ring>& coasts, const Sketch& sketch) {
  const CoastIndex index(coasts);
  std::string places;
  for (const auto [from, to] : sketch.lanes.edges) {
    if (const auto point = index.first_crossing(sketch.points[from], sketch.points[to])) {
      places += place_text(*point);
    }
  }
  if (!places.empty()) throw std::runtime_error("lanes cross the coast at" + places);
}

void require_connected(const Sketch& sketch) {
  std::vector<std::uint32_t> parents(sketch.points.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](std::uint32_t node) {
    while (parents[node] != node) node = parents[node] = parents[parents[node]];
    return node;
  };
  const auto unite = [&](const auto& edge) {
    const auto [low, high] = std::minmax({root(edge.from), root(edge.to)});
    parents[high] = low;
  };
  std::ranges::for_each(sketch.lanes.edges, unite);
  std::ranges::for_each(sketch.lanes.channels, unite);
  std::string places;
  for (std::uint32_t node = 1; node < parents.size(); ++node) {
    if (parents[node] == node) places += place_text(sketch.points[node]);
  }
  if (!places.empty()) throw std::runtime_error("no lane leads to" + places);
}

}  // namespace slowsteam::generator
