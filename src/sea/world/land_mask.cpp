#include "sea/world/land_mask.hpp"

#include <span>

#include "sea/world/embedded.hpp"
#include "sea/world/packed_arrays.hpp"

namespace slowsteam::sea::detail {
namespace {

constexpr int kColumns = LandMask::kColumns;
/// Short enough for a great circle to be straight on the grid.
constexpr double kStrideMiles = 10;

struct GridPoint {
  double x = 0;
  double y = 0;

  [[nodiscard]] int column() const { return std::min(static_cast<int>(x), kColumns - 1); }
  [[nodiscard]] int row() const { return std::min(static_cast<int>(y), LandMask::kRows - 1); }
};

GridPoint to_grid(Vector at) {
  const Position position = to_position(at);
  return {(position.lon + 180) * LandMask::kCellsPerDegree,
          (position.lat + 90) * LandMask::kCellsPerDegree};
}

/// Cells of one kind in a row, from `begin` up to `end`.
struct CellRun {
  int begin = 0;
  int end = 0;
  bool sea = false;
};

CellRun run_at(const LandMask& mask, int column, int row) {
  const std::span shores(mask.shores.data() + mask.row_starts[row],
                         mask.shores.data() + mask.row_starts[row + 1]);
  const auto next = std::upper_bound(shores.begin(), shores.end(), column);
  return {next == shores.begin() ? 0 : next[-1], next == shores.end() ? kColumns : *next,
          (next - shores.begin()) % 2 == 0};
}

/// The columns may lie beyond either end of the row.
bool all_sea(const LandMask& mask, int first, int last, int row) {
  while (first <= last) {
    const int column = (first + kColumns) % kColumns;
    const CellRun run = run_at(mask, column, row);
    if (!run.sea) return false;
    first += run.end - column;
  }
  return true;
}

bool stride_is_sea(const LandMask& mask, GridPoint a, GridPoint b) {
  if (a.y > b.y) std::swap(a, b);
  if (2 * std::abs(b.x - a.x) > kColumns) b.x += b.x < a.x ? kColumns : -kColumns;
  const int last_row = b.row();
  double enters = a.x;
  for (int row = a.row(); row <= last_row; ++row) {
    const double leaves = row == last_row ? b.x : a.x + (b.x - a.x) * (row + 1 - a.y) / (b.y - a.y);
    if (!all_sea(mask, static_cast<int>(std::floor(std::min(enters, leaves))),
                 static_cast<int>(std::floor(std::max(enters, leaves))), row)) {
      return false;
    }
    enters = leaves;
  }
  return true;
}

/// The first column of the wanted kind from `column` eastwards (step 1) or westwards (step -1).
std::optional<int> next_column(const LandMask& mask, int column, int row, bool sea, int step) {
  for (int runs = 0; runs < 3; ++runs) {  // A run may go on beyond 180 degrees.
    const CellRun run = run_at(mask, column, row);
    if (run.sea == sea) return column;
    column = ((step > 0 ? run.end : run.begin - 1) + kColumns) % kColumns;
  }
  return std::nullopt;
}

}  // namespace

Position LandMask::centre(int column, int row) {
  return {(row + 0.5) / kCellsPerDegree - 90, (column + 0.5) / kCellsPerDegree - 180};
}

bool LandMask::is_sea(Vector at) const {
  const GridPoint point = to_grid(at);
  return run_at(*this, point.column(), point.row()).sea;
}

double LandMask::free_miles(Vector from, Vector direction, double limit) const {
  GridPoint here = to_grid(from);
  for (double sailed = 0; sailed < limit;) {
    const double clearance =
        clearances[here.row() / kCellsPerDegree * 360 + here.column() / kCellsPerDegree];
    const double next = std::min(limit, sailed + std::max(clearance, kStrideMiles));
    const GridPoint there = to_grid(advance(from, direction, next));
    if (clearance < kStrideMiles && !stride_is_sea(*this, here, there)) return sailed;
    here = there;
    sailed = next;
  }
  return limit;
}

bool LandMask::in_sight(Vector from, Vector to) const {
  const double distance = miles(from, to);
  return free_miles(from, heading(from, to), distance) >= distance;
}

double LandMask::miles_over_land(Vector from, Vector to) const {
  constexpr double kMostSamples = 200;
  const double distance = miles(from, to);
  const Vector direction = heading(from, to);
  const int samples = static_cast<int>(std::min(kMostSamples, distance + 1));
  int dry = 0;
  for (int i = 0; i < samples; ++i) {
    if (!is_sea(advance(from, direction, distance * (i + 0.5) / samples))) ++dry;
  }
  return distance * dry / samples;
}

std::optional<Vector> LandMask::nearest(Vector from, bool sea, double limit) const {
  const GridPoint start = to_grid(from);
  std::optional<Vector> best;
  for (const int northwards : {1, -1}) {
    // Rows are a mile apart.
    for (int row = start.row(); row >= 0 && row < kRows && std::abs(row - start.row()) < limit + 1;
         row += northwards) {
      for (const int eastwards : {1, -1}) {
        const std::optional<int> column = next_column(*this, start.column(), row, sea, eastwards);
        if (!column) break;
        const Vector cell = to_vector(centre(*column, row));
        if (const double distance = miles(from, cell); distance < limit) {
          limit = distance;
          best = cell;
        }
      }
    }
  }
  return best;
}

const LandMask& land_mask() {
  static const LandMask mask = [] {
    std::string_view bytes = embedded::sea_mask();
    return LandMask{take_array<std::uint32_t>(bytes), take_array<std::uint16_t>(bytes),
                    take_array<std::uint8_t>(bytes)};
  }();
  return mask;
}

}  // namespace slowsteam::sea::detail
