find_package(nlohmann_json REQUIRED)

# For every test that runs real processes.
add_library(spate_processes STATIC fixture.cpp process.cpp)
target_link_libraries(spate_processes PUBLIC spate::app spate_test_support nlohmann_json::nlohmann_json
                                             Threads::Threads)
target_compile_definitions(spate_processes PUBLIC SPATE_BINARY="$<TARGET_FILE:spate>")
target_compile_options(spate_processes PRIVATE -O0)

spate_tests(e2e spate_processes)
get_target_property(sources e2e_tests SOURCES)
list(FILTER sources EXCLUDE REGEX "/e2e/(fixture|process)\\.cpp$")
set_target_properties(e2e_tests PROPERTIES SOURCES "${sources}")
target_sources(e2e_tests PRIVATE ../app/browser/http_client.cpp)
add_dependencies(e2e_tests spate)
