find_package(nlohmann_json CONFIG REQUIRED)

slowsteam_sources(sources)
add_executable(generate_sea_data ${sources})
target_include_directories(generate_sea_data PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(generate_sea_data PRIVATE slowsteam::sea nlohmann_json::nlohmann_json)
slowsteam_warnings(generate_sea_data)
