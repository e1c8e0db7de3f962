// The land mask with a byte for each cell, as it is drawn.
#pragma once

#include <array>

#include "inputs.hpp"
#include "sea/world/land_mask.hpp"

namespace slowsteam::generator {

using sea::detail::LandMask;
using sea::detail::Vector;

struct Cell {
  int column = 0;  ///< May lie beyond either end of the row.
  int row = 0;

  Cell operator+(Cell step) const { return {column + step.column, row + step.row}; }
  /// Its place in an array of all cells.
  [[nodiscard]] std::size_t index() const {
    return static_cast<std::size_t>(row) * LandMask::kColumns +
           (column + 2 * LandMask::kColumns) % LandMask::kColumns;
  }
  [[nodiscard]] Vector point() const {
    return sea::detail::to_vector(LandMask::centre(column, row));
  }
};

/// East, north, west and south: each a left turn from the last.
constexpr std::array<Cell, 4> kSteps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

class Raster {
 public:
  static constexpr std::size_t kCells = std::size_t{LandMask::kRows} * LandMask::kColumns;

  /// Sea is what the ocean or a channel reaches, between the ice limits and off the shoals.
  Raster(const std::vector<Ring>& coasts, const std::vector<Waterway>& waterways);

  [[nodiscard]] bool is_sea(Cell cell) const { return cells_[cell.index()] == kSea; }
  [[nodiscard]] LandMask compress() const;

 private:
  enum Kind : std::uint8_t { kWater, kLand, kSea };

  void fill(const std::vector<Ring>& rings);
  void outline(const Ring& ring);
  void flood(Position from);

  std::vector<Kind> cells_;
};

}  // namespace slowsteam::generator
