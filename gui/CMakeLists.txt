find_package(Qt6 6.2 REQUIRED COMPONENTS DBus LinguistTools Network Svg Widgets)
pkg_check_modules(qrencode REQUIRED IMPORTED_TARGET libqrencode)
include(GNUInstallDirs)

spate_library(gui ${CMAKE_CURRENT_SOURCE_DIR})
target_sources(spate_gui PRIVATE resources/resources.qrc)
target_link_libraries(spate_gui PUBLIC spate::app Qt6::Widgets PRIVATE Qt6::DBus Qt6::Network Qt6::Svg
                                                                       PkgConfig::qrencode)
file(RELATIVE_PATH data_from_bin ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR})
target_compile_definitions(spate_gui PUBLIC QT_NO_KEYWORDS PRIVATE SPATE_VERSION="${PROJECT_VERSION}"
                                                                   SPATE_DATA_FROM_BIN="${data_from_bin}")
# Parsing Qt's headers is most of the time to compile any one file, and the rest is wiring that gains
# nothing from the dearer optimisations.
set_target_properties(spate_gui PROPERTIES AUTOMOC ON AUTORCC ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(spate_gui PRIVATE $<$<CONFIG:Release>:-O1>)
if(SPATE_SANITIZE)
  target_compile_options(spate_gui PRIVATE -O0)
endif()
# Kept apart, so that clang-tidy can read the unit before anything is built.
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/spate_gui_autogen/mocs_compilation.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB translations CONFIGURE_DEPENDS translations/*.ts)
qt_add_translation(compiled_translations ${translations} OPTIONS -silent)
qt_add_resources(spate_gui translations PREFIX /translations BASE ${CMAKE_CURRENT_BINARY_DIR}
                 FILES ${compiled_translations})
add_custom_target(update_translations VERBATIM WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
                  COMMAND Qt6::lupdate -I . gui -locations none -no-obsolete -ts ${translations})

add_executable(spate-gui launch/main.cpp)
target_link_libraries(spate-gui PRIVATE spate::gui)
set_target_properties(spate-gui PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

install(TARGETS spate-gui COMPONENT gui)
install(FILES resources/spate-gui.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications COMPONENT gui)
install(FILES resources/spate-gui.metainfo.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/metainfo COMPONENT gui
        RENAME org.spate.Spate.metainfo.xml)
install(FILES resources/spate.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps COMPONENT gui)
