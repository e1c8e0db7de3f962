find_package(CLI11 CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)

slowsteam_sources(sources)
add_executable(slowsteam_cli ${sources})
set_target_properties(slowsteam_cli PROPERTIES OUTPUT_NAME slowsteam
                                               RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(slowsteam_cli PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(slowsteam_cli PRIVATE slowsteam::io CLI11::CLI11 fmt::fmt)
slowsteam_warnings(slowsteam_cli)
target_compile_definitions(slowsteam_cli PRIVATE SLOWSTEAM_VERSION="${PROJECT_VERSION}")
# CLI11 is slow to optimise, and reads a handful of words once.
set_source_files_properties(shell/parse.cpp PROPERTIES COMPILE_OPTIONS -O1)
