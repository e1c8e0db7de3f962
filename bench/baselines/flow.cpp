#include "baselines/flow.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <queue>
#include <utility>

namespace slowsteam::bench {
namespace {

// The room left on the arcs between periods: least and subtract over a range, without recursion.
// A node holds the least of its subtree less that of its parent, so nothing is pushed down.
class CapacityTree {
 public:
  explicit CapacityTree(const std::vector<double>& room)
      : leaves_(std::bit_ceil(room.size() + 2)), nodes_(2 * leaves_) {
    std::copy(room.begin(), room.end(), &nodes_[leaves_ + 1]);
    for (std::size_t node = leaves_ - 1; node > 0; --node) lift(node);
  }

  [[nodiscard]] double least(std::size_t begin, std::size_t end) const {
    double left = rapnc::kOpen<double>;
    double right = left;
    std::size_t before = leaves_ + begin;
    std::size_t after = leaves_ + end + 1;
    while ((before ^ after) != 1) {
      if (before % 2 == 0) left = std::min(left, nodes_[before + 1]);
      if (after % 2 == 1) right = std::min(right, nodes_[after - 1]);
      left += nodes_[before /= 2];
      right += nodes_[after /= 2];
    }
    double result = std::min(left, right);
    while (before > 1) result += nodes_[before /= 2];
    return result;
  }

  void subtract(std::size_t begin, std::size_t end, double amount) {
    std::size_t before = leaves_ + begin;
    std::size_t after = leaves_ + end + 1;
    while ((before ^ after) != 1) {
      if (before % 2 == 0) nodes_[before + 1] -= amount;
      if (after % 2 == 1) nodes_[after - 1] -= amount;
      lift(before /= 2);
      lift(after /= 2);
    }
    while (before > 1) lift(before /= 2);
  }

 private:
  void lift(std::size_t node) {
    const double least = std::min(nodes_[2 * node], nodes_[2 * node + 1]);
    nodes_[2 * node] -= least;
    nodes_[2 * node + 1] -= least;
    nodes_[node] += least;
  }

  std::size_t leaves_;
  std::vector<double> nodes_;
};

}  // namespace

double flow(const rapnc::Problem<double>& problem) {
  const std::vector<double>& price = std::get<rapnc::PowerCost>(problem.cost).linear;
  const rapnc::Constraints<double>& constraints = problem.constraints;
  const std::size_t n = price.size();
  const PrefixBounds sums(constraints);

  // As lot sizing: what is made above the lower bounds meets demands, through a store.
  std::vector<double> demand(n);
  std::vector<double> store(n, constraints.total.value());
  std::vector<double> capacity(n);
  double cost = 0;
  double floor = 0;
  double demanded = 0;
  for (std::size_t i = 0, k = 1; i < n; ++i) {
    cost += price[i] * constraints.lower[i];
    floor += constraints.lower[i];
    capacity[i] = constraints.upper[i] - constraints.lower[i];
    if (sums.end[k] != i + 1) continue;
    demanded += demand[i] = std::max(0.0, sums.lower[k] - floor - demanded);
    store[i] = sums.upper[k++] - floor - demanded;
  }

  CapacityTree arcs(store);
  using Source = std::pair<double, std::size_t>;
  std::priority_queue<Source, std::vector<Source>, std::greater<>> sources;
  std::size_t first_open = 0;  // A full arc cuts off every source before it.
  for (std::size_t i = 0; i < n; ++i) {
    sources.emplace(price[i], i);
    while (demand[i] > 0 && !sources.empty()) {
      const std::size_t from = sources.top().second;
      if (from >= first_open) {
        const double room = from < i ? arcs.least(from, i) : rapnc::kOpen<double>;
        const double sent = std::min({demand[i], capacity[from], room});
        if (from < i && sent > 0) arcs.subtract(from, i, sent);
        if (sent == room) first_open = from + 1;
        demand[i] -= sent;
        capacity[from] -= sent;
        cost += sent * price[from];
      }
      if (from < first_open || capacity[from] == 0) sources.pop();
    }
  }
  return cost;
}

}  // namespace slowsteam::bench
