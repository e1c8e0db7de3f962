#include "io/report/summary_table.hpp"

#include "io/report/times.hpp"
#include "io/text/figures.hpp"

namespace slowsteam::io::report {

void SummaryTable::add(const Markup& name, const PlanSummary& summary,
                       std::optional<double> reference) {
  if (summary.conflict) {
    table_.add_remark(name,
                      markup(R"(<span class="bad">Infeasible.</span> {})", summary.explanation));
    return;
  }
  table_.add({name, figure(summary.cost.total),
              reference ? cost_change(summary.cost.total - *reference) : Markup(),
              figure(summary.fuel_tonnes, 1), figure(summary.co2_tonnes), figure(summary.distance),
              figure(summary.mean_speed, 2), duration(summary.hours)});
}

}  // namespace slowsteam::io::report
