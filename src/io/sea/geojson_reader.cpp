#include "slowsteam/io/geojson_reader.hpp"

#include <functional>

#include "io/read/refuse.hpp"
#include "io/read/syntax/parse.hpp"
#include "io/read/words.hpp"
#include "sea/names.hpp"
#include "sea/sphere.hpp"

namespace slowsteam::io {
namespace {

/// A value of a GeoJSON file, with its path for messages.
class GeoValue {
 public:
  GeoValue(const detail::Node& node, std::string path) : node_(node), path_(std::move(path)) {}

  [[noreturn]] void refuse(std::string cause) const {
    throw InputError({Fault{path_, std::move(cause), node_.source->name, node_.line}});
  }

  /// Nothing where it is absent or null.
  [[nodiscard]] std::optional<GeoValue> find(const std::string& key) const {
    if (node_.kind != detail::Kind::map) refuse("expected a GeoJSON object");
    for (const detail::Entry& entry : node_.entries) {
      if (detail::folded(entry.key) == key && entry.value->kind != detail::Kind::null) {
        return child(*entry.value, entry.key);
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] GeoValue at(const std::string& key) const {
    const std::optional<GeoValue> value = find(key);
    if (!value) refuse("'" + key + "' is missing");
    return *value;
  }

  [[nodiscard]] std::vector<GeoValue> items() const {
    if (node_.kind != detail::Kind::list) refuse("expected a list");
    std::vector<GeoValue> values;
    values.reserve(node_.entries.size());
    for (const detail::Entry& entry : node_.entries) {
      values.push_back(child(*entry.value, std::to_string(values.size())));
    }
    return values;
  }

  [[nodiscard]] std::string text() const {
    if (node_.kind != detail::Kind::text) refuse("expected a name");
    return std::string(detail::trimmed(node_.text));
  }

  /// A third coordinate, the height, is of no use at sea.
  [[nodiscard]] sea::Position position() const {
    const auto& pair = node_.entries;
    const bool listed = node_.kind == detail::Kind::list && pair.size() >= 2;
    const auto lon = listed ? sea::detail::to_number(pair[0].value->text) : std::nullopt;
    const auto lat = listed ? sea::detail::to_number(pair[1].value->text) : std::nullopt;
    if (!lon || !lat || pair.size() > 4) refuse("expected [longitude, latitude]");
    if (!sea::detail::on_globe({*lat, *lon})) {
      refuse("not on the globe; GeoJSON has degrees, with the longitude before the latitude");
    }
    return {*lat, *lon};
  }

  [[nodiscard]] std::vector<sea::Position> positions(std::size_t fewest) const {
    std::vector<sea::Position> points;
    for (const GeoValue& item : items()) points.push_back(item.position());
    if (points.size() < fewest) refuse("needs at least " + std::to_string(fewest) + " points");
    return points;
  }

 private:
  [[nodiscard]] GeoValue child(const detail::Node& node, const std::string& key) const {
    return {node, path_.empty() ? key : path_ + "." + key};
  }

  const detail::Node& node_;
  std::string path_;
};

/// Finds the shapes of one type, alone or in its Multi form, wherever GeoJSON allows them.
struct ShapeFinder {
  std::string type;
  std::string property;
  std::function<void(const GeoValue& coordinates, const std::string& label)> take;
  bool found = false;

  void search(const GeoValue& object, const std::string& label) {
    const std::string kind = object.at("type").text();
    if (kind == "FeatureCollection" || kind == "GeometryCollection") {
      const GeoValue members = object.at(kind == "FeatureCollection" ? "features" : "geometries");
      for (const GeoValue& member : members.items()) search(member, label);
    } else if (kind == "Feature") {
      const std::optional<GeoValue> properties = object.find("properties");
      const std::optional<GeoValue> value = properties ? properties->find(property) : std::nullopt;
      if (const auto geometry = object.find("geometry"))
        search(*geometry, value ? value->text() : "");
    } else if (kind == type || kind == "Multi" + type) {
      const GeoValue coordinates = object.at("coordinates");
      for (const GeoValue& shape : kind == type ? std::vector{coordinates} : coordinates.items()) {
        if (shape.items().empty()) continue;
        take(shape, label);
        found = true;
      }
    } else if (const std::string single = kind.substr(kind.starts_with("Multi") ? 5 : 0);
               single != "Point" && single != "LineString" && single != "Polygon") {
      object.at("type").refuse(detail::in_quotes(kind) + " is not a GeoJSON type");
    }
  }

  void search_file(const Input& input) {
    const detail::NodePtr root = detail::parse_tree(input.bytes, {.name = input.name});
    search({*root, ""}, "");
    if (!found) detail::refuse(input.name, 0, "there is no " + type + " or Multi" + type);
  }
};

}  // namespace

sea::Network parse_network(const Input& input) {
  std::vector<sea::Line> lines;
  ShapeFinder{"LineString", "passage",
              [&](const GeoValue& points, const std::string& passage) {
                lines.push_back({points.positions(2), passage});
              }}
      .search_file(input);
  try {
    return sea::Network(lines);
  } catch (const InputError& error) {
    detail::refuse(input.name, 0, error.faults().front().cause);
  }
}

std::vector<sea::Zone> parse_zones(const Input& input) {
  std::vector<sea::Zone> zones;
  ShapeFinder{"Polygon", "name",
              [&](const GeoValue& rings, const std::string& name) {
                zones.push_back({name});
                for (const GeoValue& ring : rings.items()) {
                  zones.back().rings.push_back(ring.positions(3));
                }
              }}
      .search_file(input);
  return zones;
}

}  // namespace slowsteam::io
