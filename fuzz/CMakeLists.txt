# Every parser is in io. Instrumenting the solvers' vector kernels too would take minutes to compile.
set(sanitizers -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_compile_options(slowsteam_io PUBLIC ${sanitizers})
target_link_options(slowsteam_io PUBLIC ${sanitizers})

foreach(name IN ITEMS csv paths quantities scenarios times tramp)
  add_executable(fuzz_${name} ${name}.cpp)
  target_include_directories(fuzz_${name} PRIVATE ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(fuzz_${name} PRIVATE slowsteam::io)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  slowsteam_warnings(fuzz_${name})
endforeach()
