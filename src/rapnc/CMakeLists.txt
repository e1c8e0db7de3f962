find_package(hwy CONFIG REQUIRED)

slowsteam_layer(rapnc)
target_link_libraries(slowsteam_rapnc PRIVATE hwy::hwy)
