find_package(hwy CONFIG REQUIRED)

slowsteam_test(rapnc slowsteam::rapnc hwy::hwy)
# Drawing thousands of problems and enumerating their solutions is real work.
target_compile_options(test_rapnc PRIVATE -O1)

set(examples ${PROJECT_SOURCE_DIR}/examples)
target_include_directories(test_rapnc PRIVATE ${examples})
target_sources(test_rapnc PRIVATE ${examples}/svorex/samples.cpp ${examples}/svorex/svorex.cpp)
