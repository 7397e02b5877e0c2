# Spate uses only the DHT, so all that can be left out is. Parsing Asio is most of the time to compile any one
# file, so they are compiled in large batches.
file(GLOB sources ${SOURCE}/src/*.cpp ${SOURCE}/src/kademlia/*.cpp ${SOURCE}/src/ed25519/*.cpp)
list(REMOVE_ITEM sources ${SOURCE}/src/pe_crypto.cpp)
set(defines BOOST_ASIO_ENABLE_CANCELIO BOOST_ASIO_NO_DEPRECATED TORRENT_NO_DEPRECATE TORRENT_USE_I2P=0)
foreach(feature ENCRYPTION EXTENSIONS LOGGING MUTABLE_TORRENTS PREDICTIVE_PIECES SHARE_MODE STREAMING SUPERSEEDING)
  list(APPEND defines TORRENT_DISABLE_${feature})
endforeach()
if(WIN32)
  list(APPEND defines WIN32_LEAN_AND_MEAN)
  set(libs bcrypt mswsock ws2_32 iphlpapi crypt32)
endif()

library(torrent-rasterbar PACKAGE libtorrent-rasterbar DEFINES ${defines} LIBS ${libs}
        SOURCES ${sources} deps/try_signal/try_signal.cpp deps/try_signal/signal_error_code.cpp)
target_include_directories(torrent-rasterbar PRIVATE ${SOURCE}/include ${SOURCE}/deps/try_signal)
target_compile_definitions(torrent-rasterbar PRIVATE TORRENT_BUILDING_LIBRARY BOOST_EXCEPTION_DISABLE
                                                     BOOST_ASIO_HAS_STD_CHRONO _FILE_OFFSET_BITS=64)
target_compile_options(torrent-rasterbar PRIVATE -w)
set_target_properties(torrent-rasterbar PROPERTIES CXX_STANDARD 17 UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 30)
install(DIRECTORY ${SOURCE}/include/libtorrent DESTINATION include)

# These have macros or local names that clash with others in a batch.
set(apart copy_file drive_info ed25519/sha512 path posix_part_file puff sha1 sha256 upnp)
list(TRANSFORM apart REPLACE ".+" ${SOURCE}/src/\\0.cpp)
set_source_files_properties(${apart} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
