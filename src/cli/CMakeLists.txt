find_package(CLI11 CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)

slowsteam_sources(sources)
add_executable(slowsteam_cli ${sources})
set_target_properties(slowsteam_cli PROPERTIES OUTPUT_NAME slowsteam
                                               RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(slowsteam_cli PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(slowsteam_cli PRIVATE slowsteam::io CLI11::CLI11 fmt::fmt)
slowsteam_warnings(slowsteam_cli)
