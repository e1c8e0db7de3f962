// A chart's terms for the passages of a graph, and what they close to a vessel.
#pragma once

#include "sea/graph/search.hpp"
#include "slowsteam/sea/router.hpp"

namespace slowsteam::sea::detail {

/// What one leg adds to the chart.
struct LegTerms {
  std::optional<double> draft{};
  std::vector<int> avoid{};
  std::vector<int> via{};  ///< Opens those that are closed by default.
};

class Rules {
 public:
  /// Throws InputError for an unknown passage or a bad figure.
  Rules(const Graph& graph, const Chart& chart);

  /// Throws InputError at `path` for an unknown one.
  [[nodiscard]] int passage(const std::string& name, const std::string& path) const;
  [[nodiscard]] std::vector<int> avoided(const std::vector<std::string>& names) const;
  [[nodiscard]] const PassageTerms& terms(int passage) const { return terms_[passage]; }

  [[nodiscard]] Closures closures(const LegTerms& leg) const;
  /// Why the arcs of a path are closed, each reason once.
  [[nodiscard]] std::vector<std::string> obstacles(const Path& path, const LegTerms& leg) const;

 private:
  [[nodiscard]] std::optional<std::string> passage_obstacle(int passage, const LegTerms& leg) const;
  [[nodiscard]] std::optional<std::string> lane_obstacle(const Arc& arc, const LegTerms& leg) const;

  const Graph& graph_;
  std::vector<PassageTerms> terms_;
  std::vector<int> avoid_;
};

}  // namespace slowsteam::sea::detail
