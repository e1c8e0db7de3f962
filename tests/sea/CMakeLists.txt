find_package(nlohmann_json CONFIG REQUIRED)

# Built with the tests, so that the generator keeps up with the layer whose files it writes.
add_subdirectory(${PROJECT_SOURCE_DIR}/tools/sea ${PROJECT_BINARY_DIR}/tools/sea)

slowsteam_test(sea slowsteam::io slowsteam::sea)
