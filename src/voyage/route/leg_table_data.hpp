#pragma once

#include <array>
#include <deque>
#include <map>
#include <vector>

#include "slowsteam/voyage/route.hpp"
#include "voyage/leg/cached_leg.hpp"

namespace slowsteam::detail {

/// What a move reads of a leg, in one cache line.
struct alignas(64) LegEntry {
  double toll = 0;
  /// The cost with time to spare is concave in the tonnes on board. This line is its chord.
  double free_cost = 0;
  double free_cost_per_tonne = 0;
  LegPart part;
};

struct LegTableData {
  struct Source {
    std::vector<Stretch> stretches;
    double carbon_share = 1;
    bool is_set = false;
  };
  struct SegmentCurve : Curve {
    Consumption consumption;
  };

  std::size_t ports = 0;
  std::vector<double> hours;  ///< This and the next two are by index().
  std::vector<LegEntry> entries;
  std::vector<Source> sources;
  double capacity = kInfinity;
  double load_slack = 1e-6;  ///< Tonnes by which rounding may pass a limit.
  double empty_load = 1;     ///< The load factor is empty_load + load_per_tonne * tonnes.
  double load_per_tonne = 0;
  bool rigid = true;  ///< No speed can vary and waiting is free, so time has no price.
  Voyage base;        ///< With no calls.
  Rates rates;
  const Curve* vessel_curve = nullptr;

  std::deque<PriceCurve> curves;
  std::deque<LegPart> further_parts;
  std::deque<SegmentCurve> segment_curves;
  /// For parts of one segment with the vessel's curve, by current and speed range.
  std::map<std::array<double, 3>, const PriceCurve*> shared_curves;

  [[nodiscard]] std::size_t index(const Stop& from, const Stop& to) const {
    return from.port * ports + to.port;
  }
  [[nodiscard]] double load_factor(double tonnes) const {
    return empty_load + load_per_tonne * tonnes;
  }
  [[nodiscard]] bool can_carry(double tonnes) const {
    return tonnes >= -load_slack && tonnes <= capacity + load_slack;
  }
  [[nodiscard]] double call_cost(const Stop& stop) const {
    return stop.cost + stop.stay * rates.idle_cost();
  }

  void check(const Stop& stop) const {
    Faults faults;
    const Place place{"stop"};
    check_port(place, "port", stop.port, faults);
    faults.check(place, stop.window);
    faults.check(place, "stay", stop.stay, kExtent);
    faults.check(place, "cost", stop.cost, kAmount);
    faults.check(place, "tonnes", stop.tonnes, kSigned);
    faults.throw_if_any();
  }
  void check_port(const Place& place, std::string_view key, std::size_t port,
                  Faults& faults) const {
    if (port >= ports) refuse_port(place, key, port, faults);
  }
  void refuse_port(const Place& place, std::string_view key, std::size_t port,
                   Faults& faults) const;
};

}  // namespace slowsteam::detail
