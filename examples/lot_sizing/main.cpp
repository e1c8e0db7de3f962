// A made-up year with a summer peak, a small warehouse and dearer units on overtime.
#include <algorithm>
#include <cstdio>

#include "lot_sizing.hpp"

int main() {
  const auto with_overtime = [](double made) { return 20 * made + 9 * std::max(0.0, made - 100); };
  std::vector<lot_sizing::Period> months;
  for (const int demand : {60, 50, 70, 90, 130, 170, 180, 140, 90, 70, 80, 120}) {
    months.push_back({demand, 150, 90, 1.5, with_overtime});
  }
  lot_sizing::Integer stock = 20;
  const std::optional<lot_sizing::Plan> plan = lot_sizing::cheapest_plan(months, stock);
  if (!plan) {
    std::puts("The demand cannot be met.");
    return 1;
  }
  std::puts("Month  Demand  Made  Stock");
  for (std::size_t i = 0; i < months.size(); ++i) {
    stock += plan->production[i] - months[i].demand;
    std::printf("%5zu  %6d  %4d  %5d\n", i + 1, static_cast<int>(months[i].demand),
                static_cast<int>(plan->production[i]), static_cast<int>(stock));
  }
  std::printf("Cost %.2f\n", plan->cost);
}
