#include "sea/router/rules.hpp"

#include "sea/names.hpp"
#include "support/text.hpp"

namespace slowsteam::sea::detail {
namespace {

bool lists(const std::vector<int>& passages, int passage) {
  return std::ranges::find(passages, passage) != passages.end();
}

std::optional<std::string> too_shallow(const std::string& what, std::optional<double> max_draft,
                                       std::optional<double> draft) {
  if (!max_draft || !draft || *draft <= *max_draft) return std::nullopt;
  return what + " allows a draft of " + support::to_text(*max_draft) + " m, and the vessel draws " +
         support::to_text(*draft) + " m";
}

void check_terms(const PassageTerms& terms, const std::string& path) {
  if (terms.toll && (!std::isfinite(*terms.toll) || *terms.toll < 0)) {
    throw InputError(path + ".toll", "must be a number, 0 or more");
  }
  for (const auto& [key, limit] :
       {std::pair{".max_draft", terms.max_draft}, std::pair{".max_speed", terms.max_speed}}) {
    if (limit && !(*limit > 0)) throw InputError(path + key, "must be a number above 0");
  }
}

}  // namespace

Rules::Rules(const Graph& graph, const Chart& chart)
    : graph_(graph), terms_(graph.passages.size()), avoid_(avoided(chart.avoid)) {
  std::map<int, std::string> named;
  for (const auto& [name, terms] : chart.passages) {
    const std::string path = "passages." + name;
    check_terms(terms, path);
    const auto [first, added] = named.emplace(passage(name, path), name);
    if (!added) throw InputError(path, "this is the same passage as '" + first->second + "'");
    terms_[first->first] = terms;
  }
}

int Rules::passage(const std::string& name, const std::string& path) const {
  if (const int found = graph_.find_passage(name); found != kNone) return found;
  const std::vector<std::string> names = graph_.passage_names();
  const std::string nearest = support::nearest_name(name, names);
  throw InputError(path, "unknown passage '" + name + "'" +
                             (nearest.empty() ? "; " : "; did you mean '" + nearest + "'? ") +
                             (names.empty() ? "these lanes name no passage"
                                            : (nearest.empty() ? "the" : "The") +
                                                  (" passages are " + join(names))));
}

std::vector<int> Rules::avoided(const std::vector<std::string>& names) const {
  std::vector<int> passages;
  passages.reserve(names.size());
  for (const std::string& name : names) {
    passages.push_back(passage(name, "avoid." + std::to_string(passages.size())));
  }
  return passages;
}

std::optional<std::string> Rules::passage_obstacle(int passage, const LegTerms& leg) const {
  const Passage& own = graph_.passages[passage];
  const PassageTerms& terms = terms_[passage];
  if (lists(avoid_, passage) || lists(leg.avoid, passage)) return own.name + " is closed";
  if (own.closed && !terms.open && !lists(leg.via, passage)) {
    return own.name + " is closed by default";
  }
  return too_shallow(own.name, terms.max_draft ? terms.max_draft : own.max_draft, leg.draft);
}

std::optional<std::string> Rules::lane_obstacle(const Arc& arc, const LegTerms& leg) const {
  if (arc.lane == kNone || (arc.passage != kNone && terms_[arc.passage].max_draft)) {
    return std::nullopt;
  }
  const Lane& lane = graph_.lanes[arc.lane];
  if (!lane.max_draft) return std::nullopt;
  return too_shallow("the lane from " + lane.from + " to " + lane.to +
                         (lane.passage.empty() ? "" : " (" + lane.passage + ")"),
                     lane.max_draft, leg.draft);
}

Closures Rules::closures(const LegTerms& leg) const {
  Closures closed(graph_);
  for (int passage = 0; passage < std::ssize(terms_); ++passage) {
    if (passage_obstacle(passage, leg)) closed.close(graph_, passage);
  }
  if (graph_.kind == Graph::Kind::lanes && leg.draft) {
    for (const Arc& arc : graph_.edges)
      closed.lanes[arc.lane] = lane_obstacle(arc, leg).has_value();
  }
  return closed;
}

std::vector<std::string> Rules::obstacles(const Path& path, const LegTerms& leg) const {
  std::vector<std::string> reasons;
  const auto add = [&reasons](const std::optional<std::string>& reason) {
    if (reason && std::ranges::count(reasons, *reason) == 0) reasons.push_back(*reason);
  };
  for (const Arc& arc : path.arcs) {
    for (int passage = 0; passage < std::ssize(terms_); ++passage) {
      if (graph_.uses(arc, passage)) add(passage_obstacle(passage, leg));
    }
    add(lane_obstacle(arc, leg));
  }
  return reasons;
}

}  // namespace slowsteam::sea::detail
