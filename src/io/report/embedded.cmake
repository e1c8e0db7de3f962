slowsteam_embed(slowsteam_io report_style ${CMAKE_CURRENT_LIST_DIR}/style.css)
slowsteam_embed(slowsteam_io land_outline ${PROJECT_SOURCE_DIR}/config/sea/land.json)
