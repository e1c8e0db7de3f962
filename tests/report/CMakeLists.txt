slowsteam_test(report slowsteam::io slowsteam::sea)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
foreach(suite geojson html browser)
  add_test(NAME report_${suite} COMMAND Python3::Interpreter -B ${suite}_test.py
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(report_${suite} PROPERTIES ENVIRONMENT SLOWSTEAM=$<TARGET_FILE:slowsteam_cli>
                                                  SKIP_RETURN_CODE 77)
endforeach()
