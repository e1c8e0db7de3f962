#include "instances.hpp"

#include <cstdlib>
#include <fstream>
#include <iostream>
#include <sstream>

#include "slowsteam/io/document.hpp"
#include "slowsteam/io/fleet_scenario.hpp"
#include "slowsteam/io/tramp.hpp"

namespace slowsteam::bench {

routing::Fleet atlantic_fleet(const std::string& name) {
  const std::string path = SLOWSTEAM_SOURCE_DIR "/tests/cases/fleet/" + name + ".yaml";
  return io::Document(io::read_input(path)).fleet().fleet;
}

routing::Fleet TrampInstance::fleet(SpeedRange pace) const {
  return io::parse_tramp(io::read_input(path), pace).fleet;
}

std::vector<TrampInstance> tramp_instances() {
  const char* data = std::getenv("SLOWSTEAM_DATA");
  const std::string folder = std::string(data != nullptr ? data : "") + "/tramp/";
  std::ifstream table(folder + "best.csv");
  std::string line;
  if (data == nullptr || !std::getline(table, line)) {
    std::cerr << "SKIPPED: the tramp rows need $SLOWSTEAM_DATA/tramp/best.csv\n";
    return {};
  }
  std::vector<TrampInstance> instances;
  while (std::getline(table, line)) {
    std::istringstream cells(line);
    std::string file;
    std::string proven;
    char comma = 0;
    TrampInstance instance;
    std::getline(cells, file, ',') >> instance.best_at_listed_pace >> comma;
    if (!(std::getline(cells, proven, ',') >> instance.best_at_free_pace)) continue;
    instance.path = folder + file;
    instance.cargoes = std::stoul(file.substr(file.find('_') + 1));
    instances.push_back(instance);
  }
  return instances;
}

}  // namespace slowsteam::bench
