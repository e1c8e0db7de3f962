# The libraries need instrumenting too: fuzz/run sets the flags for the whole build.
foreach(name IN ITEMS csv paths quantities scenarios times tramp)
  add_executable(fuzz_${name} ${name}.cpp)
  target_include_directories(fuzz_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(fuzz_${name} PRIVATE slowsteam::io)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  slowsteam_warnings(fuzz_${name})
endforeach()
