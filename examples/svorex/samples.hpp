// Data for ordinal regression, prepared as in the paper.
#pragma once

#include <cstddef>
#include <istream>
#include <vector>

namespace svorex {

using Point = std::vector<double>;

struct Sample {
  Point features;
  std::size_t rank = 0;  ///< From 0.
};

/// The rows of a CSV file with no header. A word becomes a number, in order of first appearance.
/// Throws std::runtime_error for rows of unequal length.
std::vector<Point> read_rows(std::istream& csv);

/// Made-up rows whose last column is a noisy, curved function of the other three.
std::vector<Point> made_up_rows(std::size_t count);

/// Scales each feature to mean 0 and variance 1, and cuts the last column into ranks of equal
/// frequency, with equal values in one rank. Both are measured on the first `training` rows.
std::vector<Sample> prepare(const std::vector<Point>& rows, std::size_t training,
                            std::size_t ranks);

}  // namespace svorex
