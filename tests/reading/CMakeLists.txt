slowsteam_test(reading slowsteam::io slowsteam::routing slowsteam::sea slowsteam::voyage)

# Debian's own Python is the one that has its python3-jsonschema.
find_program(SLOWSTEAM_SYSTEM_PYTHON python3 HINTS /usr/bin)
add_test(NAME schemas COMMAND ${SLOWSTEAM_SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/test_schemas.py)
