cmake_minimum_required(VERSION 3.22)
project(slowsteam VERSION 1.0.0 LANGUAGES CXX DESCRIPTION "The cheapest speeds for ships")

set(SLOWSTEAM_COMPONENTS "" CACHE STRING
    "What to build, of rapnc, voyage, sea, routing, io, c_api and cli; empty for all")
option(SLOWSTEAM_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(SLOWSTEAM_TESTS "Build the tests and the examples" OFF)
option(SLOWSTEAM_BENCHMARKS "Build the benchmarks" OFF)
option(SLOWSTEAM_FUZZ "Build the fuzzers (needs Clang)" OFF)
option(SLOWSTEAM_PYTHON "Build the Python module" OFF)
option(SLOWSTEAM_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

if(SLOWSTEAM_TESTS)
  enable_language(C)
  enable_testing()
endif()

include(cmake/Layers.cmake)
include(cmake/Components.cmake)

slowsteam_add_components()

if(SLOWSTEAM_PYTHON)
  add_subdirectory(src/python)
endif()
if(SLOWSTEAM_TESTS)
  include(cmake/Examples.cmake)
  add_subdirectory(tests)
  # Built with the tests, so that the generator keeps up with the layer whose files it writes.
  add_subdirectory(tools/sea)
endif()
if(SLOWSTEAM_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(SLOWSTEAM_FUZZ)
  add_subdirectory(fuzz)
endif()
if(SLOWSTEAM_INSTALL)
  include(cmake/Install.cmake)
endif()
