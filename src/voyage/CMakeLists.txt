find_package(hwy CONFIG REQUIRED)

slowsteam_layer(voyage)
target_link_libraries(slowsteam_voyage PUBLIC slowsteam::rapnc PRIVATE hwy::hwy)
slowsteam_embed(slowsteam_voyage fuel_factors ${PROJECT_SOURCE_DIR}/config/fuels.csv)
