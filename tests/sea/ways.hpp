// Shorthand for the tests of the sea layer.
#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "sea/names.hpp"
#include "slowsteam/sea/router.hpp"
#include "support/catch.hpp"
#include "support/paths.hpp"

namespace slowsteam::sea {

using Names = std::vector<std::string>;

/// Shared, since each new place costs a search.
inline Router& world() {
  static Router router;
  return router;
}

inline bool passes(const Way& way, const std::string& passage) {
  return std::ranges::count(way.passages, passage) > 0;
}

inline double track_miles(const Way& way) {
  double miles = 0;
  for (std::size_t i = 1; i < way.track.size(); ++i) {
    miles += miles_between(way.track[i - 1], way.track[i]);
  }
  return miles;
}

inline double miles_on(const Way& way, const std::string& fuel) {
  double miles = 0;
  for (const Segment& segment : way.segments) miles += segment.fuel == fuel ? segment.distance : 0;
  return miles;
}

/// The rows below the header of a CSV file that has no quotes.
inline std::vector<Names> csv_rows(const std::string& path, std::size_t columns) {
  const std::string text = test::read_file(path);
  std::vector<Names> rows;
  for (const std::string_view line : detail::split(text, '\n')) {
    const std::vector<std::string_view> cells = detail::split(line, ',');
    if (cells.size() == columns) rows.emplace_back(cells.begin(), cells.end());
  }
  REQUIRE(rows.size() > 1);
  rows.erase(rows.begin());
  return rows;
}

/// The message of the InputError that `action` throws.
template <class Action>
std::string refusal(Action action) {
  try {
    (void)action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

}  // namespace slowsteam::sea
