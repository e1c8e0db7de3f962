cmake_minimum_required(VERSION 3.22)
project(svorex LANGUAGES CXX)

find_package(slowsteam CONFIG REQUIRED COMPONENTS rapnc)

add_executable(svorex main.cpp samples.cpp svorex.cpp)
target_link_libraries(svorex PRIVATE slowsteam::rapnc)

enable_testing()
add_test(NAME example_svorex COMMAND svorex)
