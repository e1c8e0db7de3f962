#include "samples.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>
#include <random>
#include <sstream>
#include <stdexcept>
#include <string>

namespace svorex {

std::vector<Point> read_rows(std::istream& csv) {
  std::vector<Point> rows;
  std::map<std::string, double> words;
  for (std::string line; std::getline(csv >> std::ws, line);) {
    Point& row = rows.emplace_back();
    std::istringstream cells(line);
    for (std::string cell; std::getline(cells, cell, ',');) {
      char* end = nullptr;
      const double number = std::strtod(cell.c_str(), &end);
      const bool word = end == cell.c_str() || !std::isfinite(number);
      row.push_back(word ? words.try_emplace(cell, words.size()).first->second : number);
    }
    if (row.size() != rows.front().size()) {
      throw std::runtime_error("row " + std::to_string(rows.size()) + " is not as long as row 1");
    }
  }
  return rows;
}

std::vector<Point> made_up_rows(std::size_t count) {
  std::mt19937 engine(1);
  const auto draw = [&] { return static_cast<double>(engine()) * 0x1p-31 - 1; };
  std::vector<Point> rows(count);
  for (Point& row : rows) {
    row = {draw(), draw(), draw()};
    row.push_back(row[0] + row[1] * row[1] + std::sin(2 * row[2]) + 0.2 * draw());
  }
  return rows;
}

std::vector<Sample> prepare(const std::vector<Point>& rows, std::size_t training,
                            std::size_t ranks) {
  std::vector<Sample> samples(rows.size());
  const auto count = static_cast<double>(training);
  for (std::size_t column = 0; column + 1 < rows.at(0).size(); ++column) {
    double mean = 0;
    double variance = 0;
    for (std::size_t i = 0; i < training; ++i) mean += rows.at(i)[column] / count;
    for (std::size_t i = 0; i < training; ++i)
      variance += std::pow(rows[i][column] - mean, 2) / count;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      samples[i].features.push_back(variance > 0 ? (rows[i][column] - mean) / std::sqrt(variance)
                                                 : 0);
    }
  }
  Point targets;
  for (std::size_t i = 0; i < training; ++i) targets.push_back(rows.at(i).back());
  std::sort(targets.begin(), targets.end());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t cut = 1; cut < ranks; ++cut) {
      if (rows[i].back() >= targets.at(cut * training / ranks)) samples[i].rank = cut;
    }
  }
  return samples;
}

}  // namespace svorex
