cmake_minimum_required(VERSION 3.22)
project(slowsteam VERSION 1.0.0 LANGUAGES CXX DESCRIPTION "The cheapest speeds for ships")

option(SLOWSTEAM_TESTS "Build the tests" OFF)
option(SLOWSTEAM_BENCHMARKS "Build the benchmarks" OFF)
option(SLOWSTEAM_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/Layers.cmake)

add_subdirectory(src/rapnc)
add_subdirectory(src/voyage)
add_subdirectory(src/sea)
add_subdirectory(routing)
add_subdirectory(src/io)
add_subdirectory(src/cli)

if(SLOWSTEAM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SLOWSTEAM_BENCHMARKS)
  add_subdirectory(bench)
endif()
