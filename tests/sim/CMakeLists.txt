find_package(fmt REQUIRED)

# The simulator is a library of its own, because unlike the tests it needs to be optimised.
file(GLOB world CONFIGURE_DEPENDS world/*.cpp)
add_library(spate_sim STATIC ${world})
target_link_libraries(spate_sim PUBLIC spate::protocol spate_test_support)

add_executable(swarm_sim main.cpp)
target_link_libraries(swarm_sim PRIVATE spate_sim fmt::fmt)
set_target_properties(swarm_sim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

spate_tests(sim spate_sim spate::storage)
