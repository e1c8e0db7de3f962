slowsteam_layer(c_api)
target_link_libraries(slowsteam_c_api PRIVATE slowsteam::voyage)
target_compile_definitions(slowsteam_c_api PRIVATE SLOWSTEAM_VERSION="${PROJECT_VERSION}")
