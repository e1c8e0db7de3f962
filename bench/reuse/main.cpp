#include <benchmark/benchmark.h>

#include "reuse/tables.hpp"

int main(int argc, char** argv) {
  slowsteam::bench::add_replanning_rows();
  slowsteam::bench::add_evaluator_rows();
  slowsteam::bench::add_soak_row();
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
