#include "search/annealing.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

#include "partition/partition.hpp"
#include "search/chain.hpp"

namespace slowsteam::routing::detail {
namespace {

constexpr unsigned kRounds = 16;
constexpr unsigned kIterationsInSlice = 32;

/// What carrying one cargo costs, which sets the scale of the temperature.
double cost_of_a_cargo(const Solution& solution) {
  const Problem& problem = solution.problem();
  const std::size_t carried = problem.cargoes() - solution.unserved().size();
  if (carried > 0) return solution.tours_cost() / static_cast<double>(carried);
  double spot = 0;
  for (const Cargo& cargo : problem.fleet().cargoes) spot += cargo.spot_cost.value_or(0);
  return spot / problem.cargoes();
}

class Annealing {
 public:
  Annealing(Solution& best, const SearchOptions& options, const Budget& budget, const Crew& crew,
            Scoreboard& scoreboard)
      : best_(best),
        options_(options),
        budget_(budget),
        crew_(crew),
        scoreboard_(scoreboard),
        scale_(cost_of_a_cargo(best)),
        pool_() {}

  void run(SearchStats& stats) {
    const Deadline end{crew_.clock, budget_.seconds};
    set_up(end);
    for (unsigned round = 0; round < kRounds && !end.passed(); ++round) run_round(round);
    for (const auto& chain : chains_) {
      stats.iterations += chain->iterations();
      stats.moves_evaluated += chain->counts().candidates;
      stats.speed_solves += chain->counts().speed_solves;
    }
  }

 private:
  void set_up(const Deadline& end) {
    chains_.resize(crew_.threads);
    std::vector<Job> jobs{[&] {
      neighbours_ = find_neighbours(best_.problem(), end);
      return false;
    }};
    crew_.run(std::exchange(jobs, {}));
    for (unsigned number = 0; number < crew_.threads; ++number) {
      jobs.emplace_back([this, number] {
        chains_[number] =
            std::make_unique<Chain>(best_, neighbours_, options_, number, crew_.threads);
        return false;
      });
    }
    crew_.run(std::move(jobs));
    began_ = crew_.clock.seconds();
  }

  [[nodiscard]] double temperature(double done) const {
    const Tuning& tuning = options_.tuning;
    return scale_ * tuning.start_temperature *
           std::pow(tuning.end_temperature / tuning.start_temperature, done);
  }

  /// Runs the chain until `until` of the budget is spent.
  Job chain_job(unsigned number, double until, const Deadline& deadline) {
    const std::uint64_t all = budget_.iterations.value_or(0);
    const std::uint64_t share = all / crew_.threads + (number < all % crew_.threads ? 1 : 0);
    const auto quota = static_cast<double>(share);
    return [this, &chain = *chains_[number], &deadline, quota, until] {
      const auto has_more = [&] {
        const bool within =
            !budget_.iterations || static_cast<double>(chain.iterations()) < quota * until;
        return within && !deadline.passed();
      };
      if (!has_more()) return false;
      const std::uint64_t before = chain.iterations();
      const double heat = temperature(budget_.iterations ? static_cast<double>(before) / quota
                                                         : (crew_.clock.seconds() - began_) /
                                                               (budget_.seconds - began_));
      do {
        chain.iterate(heat);
      } while (chain.iterations() < before + kIterationsInSlice && has_more());
      scoreboard_.post(chain.best(), chain.iterations() - before);
      return true;
    };
  }

  void run_round(unsigned round) {
    const double until = (round + 1.0) / kRounds;
    const Deadline deadline{crew_.clock, budget_.iterations
                                             ? budget_.seconds
                                             : began_ + (budget_.seconds - began_) * until};
    std::vector<Job> jobs;
    std::vector<std::vector<Tour>> crops;
    for (const auto& chain : chains_) crops.push_back(chain->harvest().take());
    const std::uint64_t iterations = chains_.front()->iterations();
    const Solution* mixed = nullptr;
    if (options_.tuning.set_partitioning && has_set_partitioning() && round >= 4) {
      jobs.emplace_back([&] {
        for (const std::vector<Tour>& crop : crops) pool_.add(crop);
        if (round % unsigned(1) == (kRounds - 1) % unsigned(1) &&
            improve_by_partitioning(best_, pool_, iterations / round, deadline)) {
          scoreboard_.post(best_);
          mixed = &best_;
        }
        return false;
      });
    }
    for (unsigned number = 0; number < crew_.threads; ++number) {
      jobs.push_back(chain_job(number, until, deadline));
    }
    crew_.run(std::move(jobs));

    for (const auto& chain : chains_) {
      if (chain->best().is_better_than(best_)) best_ = chain->best();
    }
    if (until >= 0.6 && (mixed || until >= 0.8)) chains_[round % chains_.size()]->move_to(best_);
  }

  Solution& best_;
  const SearchOptions& options_;
  const Budget& budget_;
  const Crew& crew_;
  Scoreboard& scoreboard_;
  double scale_;
  double began_ = 0;
  Neighbours neighbours_;
  std::vector<std::unique_ptr<Chain>> chains_;
  Pool pool_;
};

}  // namespace

void anneal(Solution& best, const SearchOptions& options, const Budget& budget, const Crew& crew,
            Scoreboard& scoreboard, SearchStats& stats) {
  Annealing(best, options, budget, crew, scoreboard).run(stats);
}

}  // namespace slowsteam::routing::detail
