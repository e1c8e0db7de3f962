cmake_minimum_required(VERSION 3.22)
project(lot_sizing LANGUAGES CXX)

find_package(slowsteam CONFIG REQUIRED COMPONENTS rapnc)

add_executable(lot_sizing main.cpp)
target_link_libraries(lot_sizing PRIVATE slowsteam::rapnc)

enable_testing()
add_test(NAME example_lot_sizing COMMAND lot_sizing)
