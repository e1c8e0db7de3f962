# A user's project with slowsteam as a subdirectory. It must inherit nothing but the library.
cmake_minimum_required(VERSION 3.22)
project(parent LANGUAGES CXX)
enable_testing()

set(flags_before "${CMAKE_CXX_FLAGS}|${CMAKE_BUILD_TYPE}|${CMAKE_CXX_STANDARD}|${BUILD_SHARED_LIBS}")
add_subdirectory(${SOURCE} slowsteam)
set(flags_after "${CMAKE_CXX_FLAGS}|${CMAKE_BUILD_TYPE}|${CMAKE_CXX_STANDARD}|${BUILD_SHARED_LIBS}")
if(NOT flags_after STREQUAL flags_before)
  message(FATAL_ERROR "the parent's settings became ${flags_after}")
endif()

add_executable(parent main.cpp)
target_link_libraries(parent PRIVATE slowsteam::voyage)
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -Werror)
