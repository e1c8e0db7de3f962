find_package(nlohmann_json CONFIG REQUIRED)

slowsteam_test(writing slowsteam::io slowsteam::voyage nlohmann_json::nlohmann_json)
