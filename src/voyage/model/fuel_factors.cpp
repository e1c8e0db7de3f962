#include "voyage/model/fuel_factors.hpp"

#include <algorithm>
#include <charconv>
#include <string>
#include <vector>

#include "support/text.hpp"

namespace slowsteam::embedded {
std::string_view fuel_factors();
}  // namespace slowsteam::embedded

namespace slowsteam::detail {
namespace {

struct KnownFuel {
  std::string name;
  double co2 = 0;
};

std::vector<KnownFuel> read_known_fuels() {
  std::vector<KnownFuel> fuels;
  for (std::string_view rest = embedded::fuel_factors(); !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    const std::size_t comma = line.find(',');
    if (line.starts_with('#') || comma == std::string_view::npos) continue;
    fuels.push_back({support::ascii_lower(line.substr(0, comma))});
    std::from_chars(line.data() + comma + 1, line.data() + line.size(), fuels.back().co2);
  }
  return fuels;
}

}  // namespace

std::optional<double> known_co2_factor(std::string_view fuel) {
  static const std::vector<KnownFuel> kFuels = read_known_fuels();
  const auto same_letter = [](char lower, char typed) {
    return lower == (typed >= 'A' && typed <= 'Z' ? typed - 'A' + 'a' : typed);
  };
  for (const KnownFuel& known : kFuels) {
    if (std::ranges::equal(known.name, fuel, same_letter)) return known.co2;
  }
  return std::nullopt;
}

}  // namespace slowsteam::detail
