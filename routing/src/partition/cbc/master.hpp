// The set partitioning problem over some tours of a pool, and its linear relaxation.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "partition/cbc/prices.hpp"
#include "partition/pool.hpp"
#include "search/crew.hpp"
#include "search/problem.hpp"

class ClpSimplex;

namespace slowsteam::routing::detail {

/// Each cargo of the part is on one chosen tour or is left at its penalty, and each vessel has at
/// most one tour. Tours are named by their indices in the pool, which may grow meanwhile.
class Master {
 public:
  struct Share {
    std::size_t tour = 0;
    double value = 0;
  };

  /// `unit` is a typical cost.
  Master(const Problem& problem, const Part& part, const Pool& pool, double unit,
         const Deadline& deadline);
  ~Master();
  Master(const Master&) = delete;
  Master& operator=(const Master&) = delete;

  void add(std::span<const std::size_t> tours);
  /// Chooses a tour of support() for good, and closes its vessel and cargoes.
  void settle(std::size_t tour);
  /// Solves the relaxation. False where the deadline passed, or the solver gave up.
  bool relax();

  [[nodiscard]] double objective() const;
  [[nodiscard]] const Prices& prices() const { return prices_; }
  /// The tours that the relaxation uses and that are not settled.
  [[nodiscard]] std::vector<Share> support() const;

  /// Branch and bound for up to `pivots`. The chosen tours, where they cost less than `cutoff`.
  std::optional<std::vector<std::size_t>> branch(double cutoff, int pivots);

 private:
  void add_columns(const std::vector<double>& costs, const std::vector<int>& starts,
                   const std::vector<int>& rows);
  void drop_dear_columns();
  [[nodiscard]] int column_of(std::size_t place) const {
    return static_cast<int>(part_.cargoes.size() + place);
  }

  const Part& part_;
  const Pool& pool_;
  double unit_;
  const Deadline& deadline_;
  std::unique_ptr<ClpSimplex> lp_;
  std::vector<int> cargo_rows_;
  std::vector<int> vessel_rows_;
  std::vector<std::size_t> tours_;  ///< Of each column after those that leave a cargo.
  Prices prices_;
  bool bounds_changed_ = false;
};

}  // namespace slowsteam::routing::detail
