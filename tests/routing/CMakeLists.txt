slowsteam_test(routing slowsteam::io slowsteam::routing slowsteam::sea slowsteam::voyage)
target_include_directories(test_routing PRIVATE ${PROJECT_SOURCE_DIR}/routing/src)
