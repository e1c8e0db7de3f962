# Builds the examples with the tests. An example may be a project of its own: its
# find_package(slowsteam) then meets an empty package here, and links the targets of this build.
include(CMakePackageConfigHelpers)

set(slowsteam_DIR ${PROJECT_BINARY_DIR}/in-tree-package)
file(CONFIGURE OUTPUT ${slowsteam_DIR}/slowsteam-config.cmake CONTENT "")
write_basic_package_version_file(${slowsteam_DIR}/slowsteam-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)

file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/*/CMakeLists.txt)
foreach(example IN LISTS examples)
  cmake_path(GET example PARENT_PATH folder)
  add_subdirectory(${folder})
  get_directory_property(programs DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(program IN LISTS programs)
    slowsteam_warnings(${program})
  endforeach()
endforeach()
