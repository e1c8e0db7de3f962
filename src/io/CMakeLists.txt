find_package(fmt CONFIG REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)
find_package(yaml-cpp CONFIG REQUIRED)

slowsteam_layer(io)
target_link_libraries(slowsteam_io PUBLIC slowsteam::routing
                                   PRIVATE fmt::fmt nlohmann_json::nlohmann_json yaml-cpp)
