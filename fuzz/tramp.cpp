#include "slowsteam/io/tramp.hpp"

#include "target.hpp"

void slowsteam::fuzz::read(std::string_view text) {
  static_cast<void>(io::is_tramp(text));
  const routing::Fleet fleet = io::parse_tramp({std::string(text), "fuzz.txt"}, {0.7, 1.15}).fleet;
  require(!fleet.vessels.empty(), "a fleet has a vessel");
  static_cast<void>(routing::validate(fleet));
}
