// The optimal speeds of a feasible candidate.
#pragma once

#include <span>
#include <vector>

#include "voyage/route/route_data.hpp"
#include "voyage/solve/blocks.hpp"
#include "voyage/solve/exact_stages.hpp"

namespace slowsteam::detail {

class CandidateSolver {
 public:
  /// On cached legs, keeping the pieces' blocks. Infinite where rounding makes it infeasible.
  double solve(const LegTableData& legs, std::span<const Piece> pieces);
  /// From the segments, with nothing kept.
  double solve_cold(const LegTableData& legs, std::span<const Piece> pieces);
  bool commit(RouteData& route, std::span<const Piece> pieces);
  bool commit_cold(RouteData& route, std::span<const Piece> pieces);

 private:
  std::span<RouteStage> lay_out(const LegTableData& legs, std::span<const Piece> pieces);
  void list_stops(std::span<const Piece> pieces);
  void adopt(RouteData& route, std::span<const RouteStage> stages, bool solved) const;

  std::vector<RouteStage> stages_;
  BlockSolver<RouteLeg> blocks_;
  std::vector<Stop> stops_;
  std::vector<ExactStage> cold_stages_;
  BlockSolver<ExactLeg> cold_blocks_;
};

}  // namespace slowsteam::detail
