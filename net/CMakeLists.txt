option(SPATE_DHT "Find peers in the Mainline DHT (needs libtorrent)" ON)

pkg_check_modules(curl REQUIRED IMPORTED_TARGET libcurl>=7.80)
pkg_check_modules(miniupnpc REQUIRED IMPORTED_TARGET miniupnpc)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET libsodium)
pkg_check_modules(uv REQUIRED IMPORTED_TARGET libuv)
find_package(fmt REQUIRED)

# From the bottom up. The protocol does no I/O, so the simulator links it and nothing above it.
spate_library(protocol protocol)
target_link_libraries(spate_protocol PUBLIC spate::storage PRIVATE PkgConfig::sodium fmt::fmt)

spate_library(net_os os)
target_link_libraries(spate_net_os PUBLIC spate::protocol PRIVATE PkgConfig::uv fmt::fmt $<$<BOOL:${WIN32}>:iphlpapi>)

spate_library(io io)
target_link_libraries(spate_io PUBLIC spate::net_os PRIVATE PkgConfig::uv fmt::fmt)

spate_library(discovery discovery)
target_link_libraries(spate_discovery PUBLIC spate::io PRIVATE PkgConfig::curl PkgConfig::miniupnpc PkgConfig::sodium
                                                      fmt::fmt)

spate_library(web web)
target_link_libraries(spate_web PUBLIC spate::io PRIVATE PkgConfig::curl fmt::fmt)

add_library(spate_net INTERFACE)
add_library(spate::net ALIAS spate_net)
target_link_libraries(spate_net INTERFACE spate::discovery spate::web)

# libtorrent's headers and definitions reach this one file and no other.
set(mainline discovery/dht/mainline.cpp)
set_source_files_properties(${mainline} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(SPATE_DHT)
  pkg_check_modules(libtorrent REQUIRED libtorrent-rasterbar>=2.0)
  set_source_files_properties(${mainline} PROPERTIES COMPILE_DEFINITIONS SPATE_DHT
                                                     COMPILE_OPTIONS "${libtorrent_CFLAGS}")
  target_link_libraries(spate_discovery PRIVATE ${libtorrent_LINK_LIBRARIES})
endif()

find_library(IPSEC_MB IPSec_MB DOC "Intel's ipsec-mb, for faster AES-GCM; optional")
if(IPSEC_MB)
  set_source_files_properties(protocol/crypto/aes_gcm.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                              COMPILE_DEFINITIONS "SPATE_IPSEC_MB;$<$<BOOL:${SPATE_SELF_CONTAINED}>:SPATE_SELF_CONTAINED>")
  target_link_libraries(spate_protocol PRIVATE ${IPSEC_MB})
endif()
