#include "voyage/route/candidate_solver.hpp"

#include <algorithm>
#include <cmath>

#include "voyage/route/screening.hpp"

namespace slowsteam::detail {
namespace {

template <class Leg>
void set_stop_terms(Stage<Leg>& stage, const LegTableData& legs, const Stop* from, const Stop& to) {
  stage.stay = from != nullptr ? from->stay : 0;
  stage.wait_price = from != nullptr ? -legs.rates.idle_cost() : 0;
  stage.fixed_cost =
      legs.call_cost(to) + (from != nullptr ? legs.entries[legs.index(*from, to)].toll : 0);
  stage.set_window(effective_window(to.window, from != nullptr ? 1 : 0));
}

void set_cached_leg(RouteStage& stage, CachedLeg leg) {
  stage.leg = {leg};
  stage.outline = leg.outline();
  stage.invalidate();
}

template <class Leg>
double solved_cost(BlockSolver<Leg>& blocks, std::span<Stage<Leg>> stages) {
  if (!blocks.repair_all(stages)) return kInfinity;
  double cost = 0;
  for (const Stage<Leg>& stage : stages) cost += stage.cost + stage.fixed_cost;
  return cost;
}

}  // namespace

std::span<RouteStage> CandidateSolver::lay_out(const LegTableData& legs,
                                               std::span<const Piece> pieces) {
  std::size_t size = 1;
  for (const Piece& piece : pieces) size += piece.stops().size();
  if (stages_.size() < size) stages_.resize(size);
  RouteStage* next = stages_.data();
  const Stop* last = nullptr;
  const RouteStage* onward = nullptr;  // What came after the last stop that had a route.
  bool joined = false;                 // Whether that stage still fits the one before it.
  double load = 0;
  const auto enter = [&](const Stop& stop, const RouteData* route) {
    RouteStage& stage = *next++;
    const RouteStage* kept = route != nullptr ? &route->stages[route->index_of(stop)] : nullptr;
    joined = kept != nullptr && (last == nullptr) == (kept == route->stages.data());
    if (joined && last == nullptr) {
      stage = *kept;
    } else {
      set_stop_terms(stage, legs, last, stop);
      set_cached_leg(stage, last == nullptr ? CachedLeg()
                                            : CachedLeg(legs.entries[legs.index(*last, stop)].part,
                                                        legs.load_factor(load)));
      const RouteStage* like = kept != nullptr ? kept : onward;
      stage.price = like != nullptr ? like->price : kNoPrice;
      if (joined) {
        stage.pinned = kept->pinned;
        stage.time = kept->time;
      }
    }
    if (kept != nullptr) onward = kept + 1;
    load += stop.tonnes;
    last = &stop;
    return true;
  };
  const auto follow = [&](const RouteData& route, std::size_t first, std::size_t end) {
    std::copy_n(&route.stages[first + 1], end - first, next);
    next->stale = next->stale || !joined;
    const double extra = load - route.marks[first].load;
    if (std::abs(extra * legs.load_per_tonne) > 1e-14) {
      for (std::size_t k = first; k < end; ++k) {
        RouteStage& stage = next[k - first];
        set_cached_leg(stage, stage.leg.at_load(legs.load_factor(route.marks[k].load + extra)));
      }
    }
    next += end - first;
    load = route.marks[end].load + extra;
    last = &route.stops[end];
    onward = &route.stages[end + 1];
    joined = true;
    return true;
  };
  walk(legs, pieces, enter, follow);
  *next = joined && onward->wait_price == kEndPrice ? *onward : RouteStage{.wait_price = kEndPrice};
  return {stages_.data(), size};
}

double CandidateSolver::solve(const LegTableData& legs, std::span<const Piece> pieces) {
  const std::span<RouteStage> stages = lay_out(legs, pieces);
  return stages.size() > 1 ? solved_cost(blocks_, stages) : 0;
}

void CandidateSolver::list_stops(std::span<const Piece> pieces) {
  stops_.clear();
  for (const Piece& piece : pieces) {
    stops_.insert(stops_.end(), piece.stops().begin(), piece.stops().end());
  }
}

double CandidateSolver::solve_cold(const LegTableData& legs, std::span<const Piece> pieces) {
  list_stops(pieces);
  if (stops_.empty()) return 0;
  if (cold_stages_.size() <= stops_.size()) cold_stages_.resize(stops_.size() + 1);
  const ExactStages stages(cold_stages_.data(), stops_.size() + 1);
  double load = 0;
  for (std::size_t k = 0; k < stages.size(); ++k) {
    ExactStage& stage = stages[k];
    stage.leg.clear();
    if (k == stops_.size()) {
      stage.make_end();
    } else {
      set_stop_terms(stage, legs, k > 0 ? &stops_[k - 1] : nullptr, stops_[k]);
    }
    if (k > 0 && k < stops_.size()) {
      load += stops_[k - 1].tonnes;
      const LegTableData::Source& source = legs.sources[legs.index(stops_[k - 1], stops_[k])];
      for (const Stretch& stretch : source.stretches) {
        stage.leg.add(stretch,
                      legs.rates.tariff(stretch, legs.load_factor(load), source.carbon_share));
      }
    }
    stage.leg.finish();
    stage.outline = stage.leg.outline();
    stage.price = kNoPrice;
    stage.invalidate();
  }
  return solved_cost(cold_blocks_, stages);
}

bool CandidateSolver::commit(RouteData& route, std::span<const Piece> pieces) {
  const LegTableData& legs = *route.legs;
  const std::span<RouteStage> stages = lay_out(legs, pieces);
  if (stages.size() > 1 && !legs.rigid && !blocks_.repair_all(stages)) return false;
  list_stops(pieces);
  adopt(route, stages, !legs.rigid);
  return true;
}

bool CandidateSolver::commit_cold(RouteData& route, std::span<const Piece> pieces) {
  const double cost = solve_cold(*route.legs, pieces);
  if (cost == kInfinity) return false;
  adopt(route, lay_out(*route.legs, pieces), false);
  route.known_cost.set(cost);
  return true;
}

void CandidateSolver::adopt(RouteData& route, std::span<const RouteStage> stages,
                            bool solved) const {
  route.stops = stops_;
  route.stages.assign(stages.begin(), stages.end());
  route.summarise(solved);
}

}  // namespace slowsteam::detail
