find_package(PkgConfig REQUIRED)
pkg_check_modules(ipopt REQUIRED IMPORTED_TARGET ipopt)

slowsteam_sources(sources)
add_library(baselines STATIC ${sources})
target_include_directories(baselines PRIVATE ${PROJECT_SOURCE_DIR}/bench ${PROJECT_SOURCE_DIR}/tests
                                     PUBLIC ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(baselines PRIVATE PkgConfig::ipopt)
# As for the library, so that the two are compiled alike.
target_compile_options(baselines PRIVATE -fno-math-errno)
slowsteam_warnings(baselines)
