#include <algorithm>
#include <utility>

#include "voyage/route/leg_table_data.hpp"

namespace slowsteam {
namespace detail {
namespace {

struct PricedStretch {
  Stretch stretch;
  Tariff tariff;
};

const PriceCurve* add_curve(LegTableData& data, std::span<const PricedStretch> stretches) {
  ExactLeg leg;
  for (const auto& [stretch, tariff] : stretches) leg.add(stretch, {tariff.weight, 0});
  leg.finish();
  return &data.curves.emplace_back(std::move(leg));
}

LegPart make_part(LegTableData& data, std::span<const PricedStretch> stretches) {
  auto [first, tariff] = stretches.front();
  if (stretches.size() > 1 || first.curve != data.vessel_curve || tariff.weight == 0) {
    return {.curve = add_curve(data, stretches), .hourly = tariff.hourly};
  }
  const double distance = std::exchange(first.distance, 1);
  const PriceCurve*& curve = data.shared_curves[{first.current, first.speed.min, first.speed.max}];
  if (curve == nullptr) curve = add_curve(data, std::array{PricedStretch{first, {1, 0}}});
  return {curve, nullptr, distance, tariff.weight, tariff.hourly};
}

LegPart make_parts(LegTableData& data, const LegTableData::Source& source) {
  std::vector<PricedStretch> priced;
  for (const Stretch& stretch : source.stretches) {
    Tariff tariff = data.rates.tariff(stretch, 1, source.carbon_share);
    // Beside the hourly cost, doubles could not tell such a segment's prices apart.
    if (tariff.weight * stretch.curve->rate(stretch.speed.max) < 1e-11 * tariff.hourly) {
      tariff.weight = 0;
    }
    if (stretch.distance > 0) priced.push_back({stretch, tariff});
  }
  const auto hourly = [](const PricedStretch& each) { return each.tariff.hourly; };
  std::ranges::stable_sort(priced, {}, hourly);
  LegPart parts;
  for (auto begin = priced.begin(); begin != priced.end();) {
    const auto end = std::ranges::upper_bound(begin, priced.end(), hourly(*begin), {}, hourly);
    const LegPart* earlier =
        begin != priced.begin() ? &data.further_parts.emplace_back(parts) : nullptr;
    parts = make_part(data, {begin, end});
    parts.next = earlier;
    begin = end;
  }
  return parts;
}

Segment segment_of(const LegTableData& data, const Stretch& stretch) {
  const Vessel& vessel = data.base.vessel;
  Segment segment{stretch.distance, stretch.factor, stretch.current};
  if (stretch.fuel->name != vessel.fuel) segment.fuel = stretch.fuel->name;
  if (stretch.curve != data.vessel_curve) {
    segment.consumption =
        static_cast<const LegTableData::SegmentCurve*>(stretch.curve)->consumption;
  }
  if (stretch.speed.min != vessel.speed.min) segment.min_speed = stretch.speed.min;
  if (stretch.speed.max != vessel.speed.max) segment.max_speed = stretch.speed.max;
  return segment;
}

std::size_t checked_index(const LegTableData& data, std::size_t from, std::size_t to) {
  Faults faults;
  data.check_port({}, "from", from, faults);
  data.check_port({}, "to", to, faults);
  faults.throw_if_any();
  return from * data.ports + to;
}

}  // namespace

void LegTableData::refuse_port(const Place& place, std::string_view key, std::size_t port,
                               Faults& faults) const {
  faults.error(place, key,
               "there is no port " + std::to_string(port) + ": the table has " +
                   std::to_string(ports) + ", counted from 0");
}

}  // namespace detail

LegTable::LegTable(Vessel vessel, Fuels fuels, double carbon_price, std::size_t ports)
    : data_(std::make_unique<detail::LegTableData>()) {
  detail::LegTableData& data = *data_;
  detail::Faults faults;
  data.rates.read(vessel, fuels, carbon_price, faults);
  faults.check({}, "ports", static_cast<double>(ports), {0, 4096});
  faults.throw_if_any();
  data.vessel_curve = &data.rates.vessel_curve();
  data.rigid = data.rates.idle_cost() == 0;
  if (vessel.capacity) {
    data.capacity = *vessel.capacity;
    data.load_slack = 1e-10 * data.capacity;
    data.empty_load = vessel.ballast_factor;
    data.load_per_tonne = (1 - vessel.ballast_factor) / data.capacity;
  }
  data.base = {"", std::move(vessel), std::move(fuels), carbon_price};
  data.ports = ports;
  data.hours.assign(ports * ports, detail::kInfinity);
  data.entries.resize(ports * ports);
  data.sources.resize(ports * ports);
  for (std::size_t port = 0; port < ports; ++port) data.hours[port * ports + port] = 0;
}

LegTable::~LegTable() = default;
LegTable::LegTable(LegTable&& other) noexcept = default;
LegTable& LegTable::operator=(LegTable&& other) noexcept = default;

void LegTable::set_leg(std::size_t from, std::size_t to, std::span<const Segment> segments,
                       double toll, double carbon_share) {
  detail::LegTableData& data = *data_;
  const std::size_t index = detail::checked_index(data, from, to);
  detail::Faults faults;
  if (data.sources[index].is_set) {
    faults.error({}, "leg",
                 "is set already from " + std::to_string(from) + " to " + std::to_string(to));
  }
  faults.check({}, "toll", toll, detail::kAmount);
  faults.check({}, "carbon_share", carbon_share, {0, 1});
  detail::LegTableData::Source source{{}, carbon_share, true};
  source.stretches.reserve(segments.size());
  data.rates.for_each_stretch(segments, {}, faults, [&](std::size_t i, detail::Stretch stretch) {
    if (segments[i].consumption) {
      data.segment_curves.push_back({*stretch.curve, *segments[i].consumption});
      stretch.curve = &data.segment_curves.back();
    }
    source.stretches.push_back(stretch);
  });
  faults.throw_if_any();

  detail::LegEntry& entry =
      data.entries[index] = {.toll = toll, .part = detail::make_parts(data, source)};
  const detail::CachedLeg full(entry.part, 1);
  const detail::Outline outline = full.outline();
  entry.free_cost = full.at_load(data.empty_load).exact_value(0);
  if (data.load_per_tonne != 0) {
    entry.free_cost_per_tonne = (full.exact_value(0) - entry.free_cost) / data.capacity;
  }
  data.hours[index] = outline.least;
  data.rigid = data.rigid && outline.top == -detail::kInfinity;
  data.sources[index] = std::move(source);
}

std::size_t LegTable::ports() const { return data_->ports; }

double LegTable::least_hours(std::size_t from, std::size_t to) const {
  return data_->hours[detail::checked_index(*data_, from, to)];
}

Voyage LegTable::voyage(std::span<const Stop> stops) const {
  const detail::LegTableData& data = *data_;
  Voyage voyage = data.base;
  double tonnes = 0;
  for (std::size_t k = 0; k < stops.size(); tonnes += stops[k++].tonnes) {
    const Stop& stop = stops[k];
    data.check(stop);
    Call& call = voyage.calls.emplace_back(
        Call{std::to_string(stop.port), stop.window, stop.stay, stop.cost});
    if (k == 0) continue;
    const std::size_t index = data.index(stops[k - 1], stop);
    if (data.hours[index] == detail::kInfinity) {
      throw InputError(detail::Place{"stops", k}.path(""),
                       "there is no way to it from port " + voyage.calls[k - 1].port);
    }
    if (voyage.vessel.capacity) {
      call.cargo = data.can_carry(tonnes) ? std::clamp(tonnes, 0.0, data.capacity) : tonnes;
    }
    call.toll = data.entries[index].toll;
    call.carbon_share = data.sources[index].carbon_share;
    for (const detail::Stretch& stretch : data.sources[index].stretches) {
      call.leg.push_back(detail::segment_of(data, stretch));
    }
  }
  return voyage;
}

}  // namespace slowsteam
