// The fleet search: its pace, what the shortcuts and a second thread give, what choosing speeds
// inside the search saves, and its results on the tramp benchmark.
#include <fstream>
#include <functional>
#include <stdexcept>
#include <string>

#include "instances.hpp"
#include "slowsteam/routing/check.hpp"
#include "slowsteam/routing/search.hpp"
#include "slowsteam/voyage/planner.hpp"
#include "support/table.hpp"

namespace slowsteam::bench {
namespace {

using routing::Fleet;
using routing::FleetPlan;
using routing::route_fleet;
using routing::SearchOptions;

constexpr unsigned kThreads = 2;
constexpr int kSeeds = 3;

/// The cost of the plan's routes on this fleet at their optimal speeds, by the independent check.
double checked_cost(const Fleet& fleet, const FleetPlan& plan) {
  routing::Schedule schedule;
  for (const routing::RoutePlan& route : plan.routes) {
    schedule.routes.push_back({route.voyage.vessel.name, route.calls});
  }
  const routing::ScheduleCheck check = routing::check_schedule(fleet, schedule);
  if (!check.valid()) throw std::runtime_error(check.violations.front().message);
  return check.cost;
}

double moves_per_second(const FleetPlan& plan) {
  return static_cast<double>(plan.stats.moves_evaluated) / plan.stats.solve_seconds;
}

/// Of the whole process, since the peak was last reset.
double peak_megabytes() {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:" && status >> kilobytes) return kilobytes / 1024;
  }
  throw std::runtime_error("this system does not report peak memory");
}

void measure_pace(Row& row, const Fleet& fleet) {
  std::ofstream("/proc/self/clear_refs") << "5";
  const FleetPlan plan = route_fleet(fleet, {.threads = kThreads});
  const routing::SearchStats& stats = plan.stats;
  row.seconds("Time", stats.solve_seconds);
  row.number("Iterations", static_cast<double>(stats.iterations));
  row.number("Moves", static_cast<double>(stats.moves_evaluated));
  row.number("Moves a second", moves_per_second(plan));
  row.number("Speed solves a second",
             static_cast<double>(stats.speed_solves) / stats.solve_seconds);
  row.number("Peak MB", peak_megabytes());
  row.number("Cost", checked_cost(fleet, plan));
}

/// Means over the seeds, since the work of a run depends on the path that it takes.
void measure_shortcuts(Row& row, const Fleet& fleet, SearchOptions options, int seeds) {
  struct Mean {
    double seconds = 0;
    double cost = 0;
  } on, off;
  const auto add_run = [&](Mean& mean, Evaluator::Shortcuts shortcuts) {
    options.shortcuts = shortcuts;
    const FleetPlan plan = route_fleet(fleet, options);
    mean.seconds += plan.stats.solve_seconds / seeds;
    mean.cost += checked_cost(fleet, plan) / seeds;
  };
  options.threads = 1;
  for (int seed = 1; seed <= seeds; ++seed) {
    options.seed = seed;
    add_run(on, Evaluator::Shortcuts::on);
    add_run(off, Evaluator::Shortcuts::off);
  }
  row.seconds("On", on.seconds);
  row.seconds("Off", off.seconds);
  row.ratio("Speed-up", off.seconds / on.seconds);
  row.number("Cost, on", on.cost);
  row.number("Cost, off", off.cost);
}

void measure_threads(Row& row, const Fleet& fleet, std::optional<double> seconds) {
  const auto pace = [&](std::uint64_t seed, unsigned threads) {
    return moves_per_second(
        route_fleet(fleet, {.time_limit = seconds, .seed = seed, .threads = threads}));
  };
  double one = 0;
  double two = 0;
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    one += pace(seed, 1) / kSeeds;
    two += pace(seed, 2) / kSeeds;
  }
  row.number("Moves a second, 1 thread", one);
  row.number("2 threads", two);
  row.ratio("Speed-up", two / one);
}

/// Both searches have the same iterations.
void measure_saving(Row& row, const Fleet& fleet) {
  Fleet steady = fleet;
  for (routing::FleetVessel& ship : steady.vessels) {
    const double speed = service_speed(ship.vessel);
    ship.vessel.speed = {speed, speed};
  }
  const FleetPlan at_service_speed = route_fleet(steady, {.threads = kThreads});
  const double afterwards = checked_cost(fleet, at_service_speed);
  const double joint = checked_cost(fleet, route_fleet(fleet, {.threads = kThreads}));
  row.number("At service speed", at_service_speed.cost.total);
  row.number("Speeds afterwards", afterwards);
  row.number("Joint search", joint);
  row.number("Saving, %", 100 * (1 - joint / afterwards));
}

void measure_quality(Row& row, const TrampInstance& instance, SpeedRange pace, double best_known) {
  const std::size_t cargoes = instance.cargoes;
  const double seconds = cargoes <= 35 ? 5 : cargoes <= 80 ? 15 : cargoes <= 130 ? 30 : 50;
  const Fleet fleet = instance.fleet(pace);
  double mean = 0;
  double longest = 0;
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    const FleetPlan plan =
        route_fleet(fleet, {.time_limit = seconds, .seed = seed, .threads = kThreads});
    mean += checked_cost(fleet, plan) / kSeeds;
    longest = std::max(longest, plan.stats.solve_seconds);
  }
  row.seconds("Limit", seconds);
  row.seconds("Longest run", longest);
  row.number("Best known", best_known);
  row.number("Mean of 3 seeds", mean);
  // Best known values are given to a tenth.
  row.number("Gap, %", std::abs(mean - best_known) < 0.1 ? 0 : 100 * (mean / best_known - 1));
}

void add_rows() {
  const auto on_atlantic = [](const char* table, void (*measure)(Row&, const Fleet&),
                              const std::string& remark = "") {
    for (const char* name : {"atlantic-12x60", "atlantic-40x200"}) {
      add_row(table, name + remark, [=](Row& row) { measure(row, atlantic_fleet(name)); });
    }
  };
  on_atlantic("fleet-pace", measure_pace);
  add_row("fleet-shortcuts", "atlantic-12x60, default run",
          [](Row& row) { measure_shortcuts(row, atlantic_fleet("atlantic-12x60"), {}, kSeeds); });
  on_atlantic(
      "fleet-shortcuts",
      [](Row& row, const Fleet& fleet) {
        measure_shortcuts(row, fleet, {.iterations = 50000, .tuning = {.set_partitioning = false}},
                          1);
      },
      ", annealing alone");
  add_row("fleet-threads", "atlantic-12x60, 10 s",
          [](Row& row) { measure_threads(row, atlantic_fleet("atlantic-12x60"), 10); });
  add_row("fleet-threads", "atlantic-12x60, default run",
          [](Row& row) { measure_threads(row, atlantic_fleet("atlantic-12x60"), std::nullopt); });
  on_atlantic("fleet-saving", measure_saving);
  const std::vector<TrampInstance> instances = tramp_instances();
  for (const TrampInstance& tramp : instances) {
    add_row("fleet-saving", "tramp, " + tramp.label(),
            [=](Row& row) { measure_saving(row, tramp.fleet(kFreePace)); });
  }
  for (const TrampInstance& tramp : instances) {
    add_row("fleet-quality", tramp.label() + ", 1:1",
            [=](Row& row) { measure_quality(row, tramp, kListedPace, tramp.best_at_listed_pace); });
    add_row("fleet-quality", tramp.label() + ", 0.7:1.15",
            [=](Row& row) { measure_quality(row, tramp, kFreePace, tramp.best_at_free_pace); });
  }
}

}  // namespace
}  // namespace slowsteam::bench

int main(int argc, char** argv) {
  slowsteam::bench::add_rows();
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
