// Reads back what fleet_json.cpp writes, which a user may have edited or typed from nothing.
#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <utility>

#include "io/read/syntax/parse.hpp"
#include "io/read/words.hpp"
#include "io/write/plan_json.hpp"
#include "slowsteam/io/saved_plan.hpp"

namespace slowsteam::io {
namespace {

/// A value of the plan, with its path for messages.
class SavedValue {
 public:
  SavedValue(const detail::Node& node, std::string path) : node_(&node), path_(std::move(path)) {}

  [[noreturn]] void refuse(std::string cause) const {
    const std::string file = node_->source ? node_->source->name : "";
    throw InputError({{path_, std::move(cause), file, node_->line}});
  }

  [[nodiscard]] std::optional<SavedValue> find(std::string_view key) const {
    if (node_->kind != detail::Kind::map) refuse("must be an object, as in a result of route");
    std::optional<SavedValue> found;
    for (const detail::Entry& entry : node_->entries) {
      if (detail::squeezed(entry.key) != detail::squeezed(key)) continue;
      const SavedValue value = child(*entry.value, key);
      if (found) value.refuse("is given twice");
      if (entry.value->kind != detail::Kind::null) found = value;
    }
    return found;
  }

  [[nodiscard]] SavedValue at(std::string_view key) const {
    if (auto found = find(key)) return *found;
    refuse(
        fmt::format("'{}' is missing; a plan is what 'slowsteam route --format json' writes", key));
  }

  [[nodiscard]] std::vector<SavedValue> items() const {
    if (node_->kind != detail::Kind::list) refuse("must be a list");
    std::vector<SavedValue> values;
    values.reserve(node_->entries.size());
    for (const detail::Entry& entry : node_->entries) {
      values.push_back(child(*entry.value, std::to_string(values.size())));
    }
    return values;
  }

  [[nodiscard]] std::string text() const {
    if (node_->kind != detail::Kind::text) refuse("must be a single value");
    return std::string(detail::trimmed(node_->text));
  }

  [[nodiscard]] double number() const {
    const std::string digits = text();
    const char* end = digits.data() + digits.size();
    double value = 0;
    const auto [stop, error] = std::from_chars(digits.data(), end, value);
    if (error != std::errc{} || stop != end || !std::isfinite(value)) {
      refuse(detail::in_quotes(digits) + " is not a number");
    }
    return value;
  }

 private:
  [[nodiscard]] SavedValue child(const detail::Node& node, std::string_view key) const {
    return {node, path_.empty() ? std::string(key) : fmt::format("{}.{}", path_, key)};
  }

  const detail::Node* node_;
  std::string path_;
};

std::optional<double> claimed_cost(const SavedValue& owner) {
  const auto cost = owner.find("cost");
  const auto total = cost ? cost->find("total") : std::nullopt;
  return total ? std::optional(total->number()) : std::nullopt;
}

routing::Action saved_action(const SavedValue& action) {
  const std::string name = detail::folded(action.text());
  if (name == "load") return routing::Action::load;
  if (name == "discharge") return routing::Action::discharge;
  action.refuse(detail::in_quotes(action.text()) + " is neither load nor discharge");
}

routing::Itinerary saved_itinerary(const SavedValue& route) {
  routing::Itinerary itinerary{.vessel = route.at("vessel").text(), .cost = claimed_cost(route)};
  std::vector<std::vector<double>> speeds;
  std::vector<std::string> ports;
  std::vector<double> starts;
  const std::vector<SavedValue> calls = route.at("calls").items();
  for (const SavedValue& call : calls) {
    const bool is_start = &call == calls.data() && !call.find("cargo") && !call.find("action");
    if (is_start) continue;
    itinerary.calls.push_back({call.at("cargo").text(), saved_action(call.at("action"))});
    if (const auto port = call.find("port")) ports.push_back(port->text());
    if (const auto start = call.find("start")) starts.push_back(start->number());
    if (const auto segments = call.find("segments")) {
      std::vector<double>& leg = speeds.emplace_back();
      for (const SavedValue& segment : segments->items())
        leg.push_back(segment.at("speed").number());
    }
  }
  if (speeds.size() == itinerary.calls.size()) itinerary.speeds = std::move(speeds);
  if (ports.size() == itinerary.calls.size()) itinerary.ports = std::move(ports);
  if (starts.size() == itinerary.calls.size()) itinerary.starts = std::move(starts);
  return itinerary;
}

}  // namespace

routing::Schedule parse_schedule(const Input& input) {
  const detail::NodePtr root = detail::parse_tree(input.bytes, {.name = input.name});
  const SavedValue plan(*root, "");
  if (const auto version = plan.find("format_version");
      version && version->number() != kFormatVersion) {
    version->refuse(fmt::format("this slowsteam reads version {}, not {}; use a newer one",
                                kFormatVersion, version->number()));
  }
  routing::Schedule schedule;
  for (const SavedValue& route : plan.at("routes").items()) {
    schedule.routes.push_back(saved_itinerary(route));
  }
  schedule.cost = claimed_cost(plan);
  return schedule;
}

}  // namespace slowsteam::io
