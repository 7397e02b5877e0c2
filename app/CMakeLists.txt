find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(microhttpd REQUIRED IMPORTED_TARGET libmicrohttpd)
pkg_check_modules(qrencode REQUIRED IMPORTED_TARGET libqrencode)
pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(uv REQUIRED IMPORTED_TARGET libuv)

spate_library(app ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(spate_app PRIVATE SPATE_VERSION="${PROJECT_VERSION}")
target_link_libraries(spate_app
  PUBLIC spate::net
  PRIVATE CLI11::CLI11 fmt::fmt nlohmann_json::nlohmann_json PkgConfig::microhttpd PkgConfig::qrencode
          PkgConfig::toml PkgConfig::utf8proc PkgConfig::uv Threads::Threads ZLIB::ZLIB)
if(WIN32)
  target_link_libraries(spate_app PRIVATE ole32 shell32 uuid winmm)
elseif(SPATE_SELF_CONTAINED)
  set_source_files_properties(os/process.cpp PROPERTIES COMPILE_DEFINITIONS SPATE_SELF_CONTAINED
                                                        SKIP_UNITY_BUILD_INCLUSION ON)
endif()

add_executable(spate cli/main.cpp ${windows_resources})
target_link_options(spate PRIVATE ${self_contained_link_options})
target_link_libraries(spate PRIVATE spate::app)
set_target_properties(spate PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
