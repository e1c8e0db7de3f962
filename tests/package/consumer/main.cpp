// consumer VOYAGE PLAN FLEET ROUTES: reads the first and the third, and writes the others.
#include <exception>
#include <fstream>
#include <iostream>
#include <slowsteam/io/solve.hpp>
#include <slowsteam/io/write.hpp>
#include <slowsteam/routing/search.hpp>

int main(int argc, char** argv) try {
  namespace io = slowsteam::io;
  if (argc != 5) return 2;
  std::ofstream(argv[2]) << io::to_json(io::solve(io::read_voyage(argv[1])));

  const io::FleetScenario scenario = io::Document(io::read_input(argv[3])).fleet();
  const auto routes = slowsteam::routing::route_fleet(scenario.fleet, {.iterations = 300});
  std::ofstream(argv[4]) << io::to_json(io::FleetResult{scenario, routes});
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
