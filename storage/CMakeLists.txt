find_package(fmt REQUIRED)
find_package(tl-expected REQUIRED)
find_package(SQLite3 REQUIRED)
pkg_check_modules(utf8proc REQUIRED IMPORTED_TARGET libutf8proc)
pkg_check_modules(uv REQUIRED IMPORTED_TARGET libuv)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

spate_library(storage ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(spate_storage PUBLIC spate::codec tl::expected
                      PRIVATE fmt::fmt SQLite::SQLite3 PkgConfig::utf8proc PkgConfig::xxhash
                              PkgConfig::uv Threads::Threads)

if(WIN32)
  target_link_libraries(spate_storage PRIVATE advapi32 bcrypt ntdll ws2_32)
else()
  find_package(OpenSSL REQUIRED COMPONENTS Crypto)
  target_link_libraries(spate_storage PRIVATE OpenSSL::Crypto)
endif()
