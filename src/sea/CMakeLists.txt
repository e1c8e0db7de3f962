find_package(Boost CONFIG REQUIRED)

slowsteam_layer(sea)
target_link_libraries(slowsteam_sea PUBLIC slowsteam::voyage PRIVATE $<BUILD_INTERFACE:Boost::headers>)
