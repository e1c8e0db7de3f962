// Resource allocation problems as JSON files, and their results. The format is in docs/rapnc.md.
#pragma once

#include <string>
#include <variant>

#include "slowsteam/io/input.hpp"
#include "slowsteam/rapnc/solver.hpp"

namespace slowsteam::io {

struct AllocationFile {
  std::variant<rapnc::Problem<double>, rapnc::Problem<rapnc::Integer>> problem{};
  std::string name{};  ///< For messages.
};

struct AllocationResult {
  std::variant<rapnc::Solution<double>, rapnc::Solution<rapnc::Integer>> solution{};
  std::string conflict{};  ///< In words, where infeasible.
  double solve_seconds = 0;

  [[nodiscard]] rapnc::Status status() const;
};

/// Throws InputError for what is not a problem. Convexity and the order of `end` are left to
/// solve().
[[nodiscard]] AllocationFile parse_allocation(const Input& input);
/// Throws InputError, with the file's name, for a malformed problem.
[[nodiscard]] AllocationResult solve(const AllocationFile& file,
                                     rapnc::Method method = rapnc::Method::automatic);

[[nodiscard]] std::string to_text(const AllocationResult& result);
[[nodiscard]] std::string to_json(const AllocationResult& result);

}  // namespace slowsteam::io
