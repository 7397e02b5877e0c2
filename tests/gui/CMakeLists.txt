find_package(Qt6 6.2 REQUIRED COMPONENTS Network Test Widgets)

spate_tests(gui spate::gui Qt6::Network Qt6::Test)
set_target_properties(gui_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_definitions(gui_tests PRIVATE SPATE_GUI_BINARY="$<TARGET_FILE:spate-gui>"
                                             SPATE_TRANSLATIONS="${PROJECT_SOURCE_DIR}/gui/translations")
add_dependencies(gui_tests spate-gui)

if(SPATE_BENCHMARKS)
  add_executable(gui_screenshots screenshots/main.cpp desk.cpp mock_daemon.cpp)
  target_link_libraries(gui_screenshots PRIVATE spate::gui spate_test_support Qt6::Network)
  target_compile_options(gui_screenshots PRIVATE -O0)
  set_target_properties(gui_screenshots PROPERTIES UNITY_BUILD ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

  add_executable(gui_stalls stalls/main.cpp desk.cpp)
  target_link_libraries(gui_stalls PRIVATE spate::gui spate_test_support)
  set_target_properties(gui_stalls PROPERTIES UNITY_BUILD ON RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
