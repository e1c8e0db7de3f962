// svorex [DATA.csv]: trains on up to 1,000 rows with each size of working set, and tests on the
// rest. The last column is the target. Without a file, the data are made up.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <exception>
#include <fstream>
#include <stdexcept>

#include "svorex.hpp"

namespace {

std::vector<svorex::Point> rows_of(const char* path) {
  std::ifstream file(path);
  std::vector<svorex::Point> rows = svorex::read_rows(file);
  if (rows.size() < 10) throw std::runtime_error("the file cannot be read, or has under 10 rows");
  return rows;
}

void compare_working_sets(const std::vector<svorex::Point>& rows) {
  svorex::Settings settings;
  const std::size_t training = std::min<std::size_t>(1000, rows.size() / 2);
  const std::vector<svorex::Sample> samples = svorex::prepare(rows, training, settings.ranks);
  std::puts("Working set  Selections  Seconds  Dual objective  Mean test error");
  for (const std::size_t size : {2, 4, 6, 10}) {
    settings.working_set = size;
    const auto start = std::chrono::steady_clock::now();
    const svorex::Model model = svorex::train(std::span(samples).first(training), settings);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    std::printf("%11zu  %10zu  %7.3f  %14.3f  %15.3f\n", size, model.selections, time.count(),
                model.dual_objective, model.mean_error(std::span(samples).subspan(training)));
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    compare_working_sets(argc > 1 ? rows_of(argv[1]) : svorex::made_up_rows(120));
  } catch (const std::exception& error) {
    std::fprintf(stderr, "svorex: %s\n", error.what());
    return 1;
  }
}
