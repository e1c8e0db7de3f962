// The evaluator, against the faster of our two ways to solve the same candidates cold.
#include <algorithm>
#include <cmath>

#include "reuse/scenes.hpp"
#include "reuse/tables.hpp"
#include "slowsteam/voyage/planner.hpp"
#include "support/table.hpp"
#include "support/timing.hpp"

namespace slowsteam::bench {
namespace {

using Pieces = std::array<Piece, 5>;

struct TimedMove {
  const Route* route = nullptr;
  Pieces pieces;
  Voyage voyage;
};

std::vector<RouteScene> many_scenes(SceneKind scene_kind) {
  test::Random random(11);
  std::vector<RouteScene> scenes;
  while (scenes.size() < 16) scenes.push_back(route_scene(random, scene_kind));
  return scenes;
}

Pieces with_cargo(const Route& route, const std::array<Stop, 2>& cargo, std::size_t i,
                  std::size_t j) {
  return {route.head(i), cargo[0], route.piece(i, j), cargo[1], route.tail(j)};
}

enum class MoveKind { insertion, removal, exchange };

Pieces any_move(test::Random& random, const RouteScene& scene, MoveKind kind) {
  const Route& route = scene.route;
  const std::size_t i = 1 + random.below(route.size());
  const std::size_t pickup = 1 + 2 * random.below(9);
  if (kind == MoveKind::removal) return {route.head(pickup), route.tail(pickup + 2)};
  const std::array<Stop, 2>& cargo = scene.cargoes[random.below(scene.cargoes.size())];
  if (kind == MoveKind::exchange) return {route.head(pickup), Piece(cargo), route.tail(pickup + 2)};
  return with_cargo(route, cargo, i, i + random.below(route.size() + 1 - i));
}

void keep_if_feasible(const RouteScene& scene, const Pieces& pieces,
                      std::vector<TimedMove>& moves) {
  Route changed(*scene.legs);
  if (!Evaluator().commit(changed, Candidate(pieces))) return;
  moves.push_back({&scene.route, pieces, scene.legs->voyage(changed.stops())});
}

/// Returns the seconds of `ours`, and of the faster cold solve of all the moves.
std::array<double, 2> race(const std::vector<TimedMove>& moves, const std::function<void()>& ours) {
  Planner planner;
  Evaluator plain(Evaluator::Shortcuts::off);
  const auto by_planner = [&] {
    for (const TimedMove& move : moves) benchmark::DoNotOptimize(planner.cost(move.voyage));
  };
  const auto by_evaluator = [&] {
    for (const TimedMove& move : moves)
      benchmark::DoNotOptimize(plain.cost(*move.route, Candidate(move.pieces)));
  };
  const std::vector<double> seconds = time_in_turns({ours, by_planner, by_evaluator});
  return {seconds[0], std::min(seconds[1], seconds[2])};
}

void report(Row& row, std::array<double, 2> seconds, std::size_t count) {
  row.seconds("Cold", seconds[1] / static_cast<double>(count));
  row.seconds("Evaluator", seconds[0] / static_cast<double>(count));
  row.ratio("Speed-up", seconds[1] / seconds[0]);
}

/// The kinds take turns, and a turn is lost where a hundred tries find no feasible move.
void measure_moves(Row& row, SceneKind scene_kind) {
  const std::vector<RouteScene> scenes = many_scenes(scene_kind);
  test::Random random(12);
  std::vector<TimedMove> moves;
  for (const RouteScene& scene : scenes) {
    for (std::size_t turn = 0; turn < 120; ++turn) {
      for (std::size_t tries = 0, before = moves.size(); tries < 100 && moves.size() == before;
           ++tries) {
        keep_if_feasible(scene, any_move(random, scene, static_cast<MoveKind>(turn % 3)), moves);
      }
    }
  }
  Evaluator evaluator;
  for (const TimedMove& move : moves) {
    require_same(evaluator.cost(*move.route, Candidate(move.pieces)),
                 plan_voyage(move.voyage).cost.total, 1e-9);
  }
  const auto ours = [&] {
    for (const TimedMove& move : moves)
      benchmark::DoNotOptimize(evaluator.cost(*move.route, Candidate(move.pieces)));
  };
  report(row, race(moves, ours), moves.size());
}

void measure_best_insertions(Row& row, SceneKind scene_kind) {
  const std::vector<RouteScene> scenes = many_scenes(scene_kind);
  std::vector<TimedMove> moves;
  Evaluator evaluator;
  std::size_t cargoes = 0;
  for (const RouteScene& scene : scenes) {
    for (const auto& cargo : scene.cargoes) {
      const std::size_t first = moves.size();
      for (std::size_t i = 1; i <= scene.route.size(); ++i) {
        for (std::size_t j = i; j <= scene.route.size(); ++j) {
          keep_if_feasible(scene, with_cargo(scene.route, cargo, i, j), moves);
        }
      }
      double best = HUGE_VAL;
      for (std::size_t k = first; k < moves.size(); ++k)
        best = std::min(best, plan_voyage(moves[k].voyage).cost.total);
      if (first < moves.size()) {
        require_same(evaluator.best_insertion(scene.route, cargo[0], cargo[1]).value().cost, best,
                     1e-9);
      }
      ++cargoes;
    }
  }
  const auto solves = static_cast<double>(evaluator.counts().speed_solves);
  const auto ours = [&] {
    for (const RouteScene& scene : scenes) {
      for (const auto& cargo : scene.cargoes)
        benchmark::DoNotOptimize(evaluator.best_insertion(scene.route, cargo[0], cargo[1]));
    }
  };
  report(row, race(moves, ours), cargoes);
  row.number("Feasible places", static_cast<double>(moves.size()) / static_cast<double>(cargoes));
  row.number("Solved", solves / static_cast<double>(cargoes));
}

}  // namespace

void add_evaluator_rows() {
  for (const double exponent : {3.0, 3.6}) {
    for (const int days : {1, 4, 16}) {
      const SceneKind kind{exponent, 24.0 * days};
      const std::string label =
          support::to_text(exponent) + ", " + std::to_string(days) + (days == 1 ? " day" : " days");
      add_row("moves", label, [=](Row& row) { measure_moves(row, kind); });
      add_row("insertions", label, [=](Row& row) { measure_best_insertions(row, kind); });
    }
  }
}

}  // namespace slowsteam::bench
