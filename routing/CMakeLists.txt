find_package(Threads REQUIRED)

slowsteam_layer(routing PUBLIC_HEADERS_ONLY)
target_include_directories(slowsteam_routing PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                             PRIVATE src)
target_link_libraries(slowsteam_routing PUBLIC slowsteam::sea PRIVATE Threads::Threads)
