find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/slowsteam)

slowsteam_sources(sources)
Python_add_library(slowsteam_python MODULE WITH_SOABI ${sources})
set_target_properties(slowsteam_python PROPERTIES OUTPUT_NAME _native CXX_VISIBILITY_PRESET hidden
                                                  LIBRARY_OUTPUT_DIRECTORY ${package})
target_include_directories(slowsteam_python PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(slowsteam_python PRIVATE SLOWSTEAM_VERSION="${PROJECT_VERSION}")
target_compile_options(slowsteam_python PRIVATE $<$<CONFIG:Release>:-Os>)
# Another module in the same process may hold another release of the libraries.
target_link_options(slowsteam_python PRIVATE LINKER:--exclude-libs,ALL $<$<CONFIG:Release>:-s>)
target_link_libraries(slowsteam_python PRIVATE slowsteam::io pybind11::headers)
slowsteam_warnings(slowsteam_python)

# With these beside the module, PYTHONPATH=build/python is a working package.
file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/slowsteam/*.py*)
file(MAKE_DIRECTORY ${package})
foreach(file IN LISTS files)
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
endforeach()
