#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace slowsteam {

/// Something wrong with, or doubtful about, one value of the input.
struct Fault {
  std::string path{};   ///< Keys and 0-based indices joined by dots: "calls.2.leg.0.distance".
  std::string cause{};  ///< What is wrong, and where possible how to mend it.
  std::string file{};   ///< Set where the value came from a file.
  int line = 0;         ///< From 1; 0 where unknown.

  /// "file:line: path: cause", without the parts that are not known.
  [[nodiscard]] std::string message() const {
    std::string text = file;
    if (line > 0) text.append(text.empty() ? "line " : ":").append(std::to_string(line));
    if (!text.empty()) text += ": ";
    if (!path.empty()) text.append(path).append(": ");
    text += cause;
    return text;
  }
};

/// Malformed input. An input that is well formed but infeasible is a result, not an error.
class InputError : public std::invalid_argument {
 public:
  explicit InputError(std::vector<Fault> faults)
      : std::invalid_argument(join(faults)), faults_(std::move(faults)) {}
  InputError(std::string path, std::string cause)
      : InputError(std::vector<Fault>{{std::move(path), std::move(cause)}}) {}

  /// Every fault found; what() has one line for each.
  [[nodiscard]] const std::vector<Fault>& faults() const { return faults_; }

 private:
  static std::string join(const std::vector<Fault>& faults) {
    std::string lines;
    for (const Fault& fault : faults) {
      // Not a literal + a temporary string, for which GCC 12 gives a false -Wrestrict at -O3.
      if (!lines.empty()) lines += '\n';
      lines += fault.message();
    }
    return lines;
  }

  std::vector<Fault> faults_;
};

}  // namespace slowsteam
