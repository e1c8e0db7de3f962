# Installs what was built. Nothing installed names the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/slowsteam)

foreach(library IN LISTS slowsteam_libraries)
  if(NOT library IN_LIST slowsteam_built)
    continue()
  endif()
  set_target_properties(slowsteam_${library} PROPERTIES
                        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
                        INSTALL_RPATH $ORIGIN)
  install(TARGETS slowsteam_${library}
          INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
endforeach()
