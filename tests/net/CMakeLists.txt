find_package(nlohmann_json REQUIRED)

if(WIN32)
  # These make sockets of their own, or read the formats of Linux's /proc and /etc, or use std::latch, which can hang
  # with mingw-w64.
  set(left_out "/io/(certificates|host_addresses|long_jobs|tcp|udp)_test|/discovery/")
endif()
spate_tests(net spate::net nlohmann_json::nlohmann_json)
target_compile_definitions(net_tests PRIVATE SPATE_PROTOCOL_PAGE="${PROJECT_SOURCE_DIR}/docs/protocol.md")
if(WIN32)
  # With more, the names of an unoptimised unit's sections overflow what its object file can hold.
  set_target_properties(net_tests PROPERTIES UNITY_BUILD_BATCH_SIZE 9)
endif()
