#include "search/islands.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <memory>

#include "moves/descent.hpp"
#include "partition/partition.hpp"
#include "search/chain.hpp"
#include "search/mailbox.hpp"

namespace slowsteam::routing::detail {
namespace {

constexpr std::uint64_t kIterationsBetweenPosts = 16;
// Small parts pay soon, and large ones pay more.
constexpr std::array<std::size_t, 3> kCargoesInPart{100, 200, 400};
constexpr std::size_t kMostPooled = 60'000;
constexpr unsigned kLetterDelay = 2;  // Cycles.

/// What all islands share.
struct Archipelago {
  const Solution& start;
  const SearchOptions& options;
  const Budget& budget;
  Deadline deadline;
  Scoreboard& scoreboard;
  Neighbours neighbours{};
  std::vector<Mailbox> mailboxes{};
};

class Island {
 public:
  Island(Archipelago& shared, unsigned number)
      : shared_(shared),
        tuning_(shared.options.tuning),
        number_(number),
        islands_(static_cast<unsigned>(shared.mailboxes.size())),
        partitions_(tuning_.set_partitioning && has_set_partitioning()),
        random_(shared.options.seed, number),
        pricer_(shared.start.problem(), shared.options.shortcuts, islands_),
        chain_(shared.start, shared.neighbours, tuning_.most_removed, pricer_, random_) {
    if (const std::optional<std::uint64_t> all = shared.budget.iterations) {
      quota_ = *all / islands_ + (number < *all % islands_ ? 1 : 0);
    }
  }

  void run() {
    Mailbox& next = shared_.mailboxes[(number_ + 1) % islands_];
    anneal(tuning_.start_temperature);
    for (unsigned cycle = 0; iterations_ < quota_ && !shared_.deadline.passed(); ++cycle) {
      next.send(chain_.best());
      read_mail(cycle);
      pool_.trim(kMostPooled);
      const std::size_t size = kCargoesInPart[cycle % kCargoesInPart.size()];
      Solution found = repartition(chain_.best(), size, pool_, pricer_, random_, shared_.deadline);
      descend(found, pricer_, shared_.deadline);
      chain_.move_to(found);
      for (const Tour& tour : found.tours()) remember(tour);
      // Some reheatings only mend what was found, and others leave it far behind.
      const double range = tuning_.end_temperature / tuning_.start_temperature;
      anneal(tuning_.start_temperature * std::pow(range, 0.8 * random_.unit()));
    }
    shared_.scoreboard.post(chain_.best(), iterations_ % kIterationsBetweenPosts);
    next.close();
  }

  [[nodiscard]] const Solution& best() const { return chain_.best(); }
  [[nodiscard]] std::uint64_t iterations() const { return iterations_; }
  [[nodiscard]] const EvaluatorCounts& counts() const { return pricer_.counts(); }

 private:
  void remember(const Tour& tour) {
    if (partitions_ && !tour.calls.empty()) pool_.add(tour);
  }

  void read_mail(unsigned cycle) {
    Mailbox& mailbox = shared_.mailboxes[number_];
    if (shared_.budget.iterations && cycle < kLetterDelay) return;
    const std::optional<Solution> letter =
        shared_.budget.iterations ? mailbox.await(shared_.deadline) : mailbox.latest();
    if (!letter) return;
    chain_.offer(*letter);
    for (const Tour& tour : letter->tours()) remember(tour);
  }

  /// Cools to the end temperature over one cycle. Without set partitioning that is the whole run.
  void anneal(double first_temperature) {
    const Deadline& deadline = shared_.deadline;
    const std::uint64_t cycle = kCycleIterationsPerCargo * pricer_.problem().cargoes();
    const std::uint64_t length = std::min(quota_ - iterations_, partitions_ ? cycle : quota_);
    const double began = deadline.clock.seconds();
    const double unit = shared_.start.cost_of_a_cargo();
    for (std::uint64_t made = 0; made < length && !deadline.passed(); ++made) {
      double done = static_cast<double>(made) / static_cast<double>(length);
      if (!shared_.budget.iterations) {
        done = std::max(done, (deadline.clock.seconds() - began) / (deadline.seconds - began));
      }
      const double temperature =
          unit * first_temperature * std::pow(tuning_.end_temperature / first_temperature, done);
      for (const Index vessel : chain_.iterate(temperature))
        remember(chain_.current().tour(vessel));
      if (++iterations_ % kIterationsBetweenPosts == 0) {
        shared_.scoreboard.post(chain_.best(), kIterationsBetweenPosts);
      }
    }
  }

  Archipelago& shared_;
  const Tuning& tuning_;
  unsigned number_;
  unsigned islands_;
  bool partitions_;
  std::uint64_t quota_ = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t iterations_ = 0;
  Random random_;
  Pricer pricer_;
  Chain chain_;
  Pool pool_;
};

}  // namespace

void search_islands(Solution& best, const SearchOptions& options, const Budget& budget,
                    const Crew& crew, Scoreboard& scoreboard, SearchStats& stats) {
  Archipelago shared{best, options, budget, {crew.clock, budget.seconds}, scoreboard};
  shared.mailboxes = std::vector<Mailbox>(crew.threads);
  crew.run_one([&] { shared.neighbours = find_neighbours(best.problem(), shared.deadline); });
  std::vector<std::unique_ptr<Island>> islands(crew.threads);
  crew.run_all([&](unsigned number) {
    islands[number] = std::make_unique<Island>(shared, number);
    islands[number]->run();
  });
  for (const std::unique_ptr<Island>& island : islands) {
    if (island->best().is_better_than(best)) best = island->best();
    stats.iterations += island->iterations();
    stats.moves_evaluated += island->counts().candidates;
    stats.speed_solves += island->counts().speed_solves;
  }
}

}  // namespace slowsteam::routing::detail
