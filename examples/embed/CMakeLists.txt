cmake_minimum_required(VERSION 3.22)
project(embed LANGUAGES CXX)

find_package(slowsteam CONFIG REQUIRED COMPONENTS voyage)

add_executable(embed main.cpp)
target_link_libraries(embed PRIVATE slowsteam::voyage)

enable_testing()
add_test(NAME example_embed COMMAND embed)
