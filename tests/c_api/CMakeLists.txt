find_package(Threads REQUIRED)

slowsteam_test(c_api slowsteam::c_api slowsteam::voyage Threads::Threads)

add_executable(test_c_caller caller.c)
target_link_libraries(test_c_caller PRIVATE slowsteam::c_api m)
set_target_properties(test_c_caller PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF UNITY_BUILD OFF
                                               LINKER_LANGUAGE CXX
                                               RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
slowsteam_warnings(test_c_caller)
add_test(NAME c_caller COMMAND test_c_caller)
