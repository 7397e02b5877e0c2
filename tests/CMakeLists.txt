find_package(GTest REQUIRED)
include(GoogleTest)

add_library(spate_test_support INTERFACE)
target_include_directories(spate_test_support INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(spate_test_support INTERFACE GTest::gmock GTest::gtest)

# Makes <name>_tests from the sources below the current folder, but for any main.cpp, for those of the
# simulator's world, and for those that match the pattern `left_out`.
function(spate_tests name)
  spate_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
  list(FILTER sources EXCLUDE REGEX "/sim/world/")
  if(left_out)
    list(FILTER sources EXCLUDE REGEX "${left_out}")
  endif()
  add_executable(${name}_tests ${sources} ${windows_resources})
  target_link_options(${name}_tests PRIVATE ${self_contained_link_options})
  target_link_libraries(${name}_tests PRIVATE spate_test_support GTest::gtest_main ${ARGN})
  # GoogleTest's macros expand to much code that gains nothing from being optimised. Under a sanitizer, that would
  # more than double the time to compile them. There only the codec's tests, with their long loops, are worth it.
  if(NOT SPATE_SANITIZE OR NOT name STREQUAL codec)
    target_compile_options(${name}_tests PRIVATE -O0)
  endif()
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 600)
endfunction()

foreach(folder codec storage sim net)
  add_subdirectory(${folder})
endforeach()
# The rest start processes and servers as only POSIX does. tests/release tries the Windows program as a whole.
if(WIN32)
  return()
endif()

foreach(folder app e2e compat lan bench fuzz)
  add_subdirectory(${folder})
endforeach()
if(SPATE_GUI)
  add_subdirectory(gui)
endif()

add_test(NAME RunScript.NeverRemovesAPackage COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_script.sh)
