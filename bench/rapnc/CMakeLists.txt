find_package(hwy CONFIG REQUIRED)

slowsteam_benchmark(rapnc baselines slowsteam::io slowsteam::voyage slowsteam::rapnc hwy::hwy)

set(examples ${PROJECT_SOURCE_DIR}/examples)
target_include_directories(bench_rapnc PRIVATE ${examples})
target_sources(bench_rapnc PRIVATE ${examples}/svorex/samples.cpp ${examples}/svorex/svorex.cpp)
