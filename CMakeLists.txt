cmake_minimum_required(VERSION 3.22)
project(Spate VERSION 0.1.0 DESCRIPTION "Peer-to-peer file distribution with fountain codes" LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# A newer compiler's new warning must not stop a user's build, so warnings are errors by default only
# with the compilers that CI runs.
set(tested_compiler OFF)
if("${CMAKE_CXX_COMPILER_ID}-${CMAKE_CXX_COMPILER_VERSION}" MATCHES "^(GNU-12|Clang-14)\\.")
  set(tested_compiler ON)
endif()
option(SPATE_WERROR "Treat compiler warnings as errors" ${tested_compiler})
find_package(Qt6 QUIET COMPONENTS Svg Widgets)
option(SPATE_GUI "Build the desktop app (needs Qt 6 and libqrencode)" ${Qt6_FOUND})
option(SPATE_TESTS "Build the tests" ON)
option(SPATE_BENCHMARKS "Build the benchmarks" OFF)
option(SPATE_FUZZERS "Build the libFuzzer targets (needs Clang)" OFF)
option(SPATE_LIGHT_FUZZERS "Build them with coverage counters only, which barely slow the tests" OFF)
option(SPATE_SELF_CONTAINED "Link the command statically, as `./run release` does" OFF)
set(SPATE_SANITIZE "" CACHE STRING "Sanitizers, as -fsanitize takes them: address,undefined or thread")

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wnon-virtual-dtor -Wold-style-cast
                    -Wno-missing-field-initializers $<$<BOOL:${SPATE_WERROR}>:-Werror>)
if(SPATE_SANITIZE)
  add_compile_options(-fsanitize=${SPATE_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SPATE_SANITIZE})
endif()
if(SPATE_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

if(SPATE_SELF_CONTAINED)
  add_link_options(-Wl,--gc-sections)
  set(self_contained_link_options $<IF:$<BOOL:${WIN32}>,-static,-static-pie>)
endif()

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)

if(WIN32)
  add_compile_definitions(NOMINMAX NOGDI WIN32_LEAN_AND_MEAN)
  # Without a futex, the atomic waits of libstdc++ 12 can miss a wake-up. Cancelling through a std::stop_token waits on
  # a semaphore, which this makes the system's.
  add_compile_definitions(_GLIBCXX_USE_POSIX_SEMAPHORE)
  enable_language(RC)
  configure_file(packaging/windows/spate.rc.in spate.rc @ONLY)
  set(windows_resources ${PROJECT_BINARY_DIR}/spate.rc)
endif()

# Finds the sources below `folder` that are for this system, except any main.cpp. On Windows, x_windows.cpp takes the
# place of x.cpp, and x_linux.cpp is left out.
function(spate_sources variable folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  if(WIN32)
    set(replaced ${sources})
    list(FILTER replaced INCLUDE REGEX "_windows\\.cpp$")
    list(TRANSFORM replaced REPLACE "_windows\\.cpp$" .cpp)
    list(REMOVE_ITEM sources ${replaced} "")
    list(FILTER sources EXCLUDE REGEX "_linux(_test)?\\.cpp$")
  else()
    list(FILTER sources EXCLUDE REGEX "_windows(_test)?\\.cpp$")
  endif()
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# Makes the library spate::<name> from the sources below `folder`. Every include names a path from the root
# of the tree, and .ci/includes.py checks that none points up a layer.
function(spate_library name folder)
  spate_sources(sources ${folder})
  add_library(spate_${name} STATIC ${sources})
  add_library(spate::${name} ALIAS spate_${name})
  target_include_directories(spate_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
endfunction()

foreach(layer codec storage net app)
  add_subdirectory(${layer})
endforeach()

if(SPATE_GUI)
  add_subdirectory(gui)
endif()

# These are for installing on the system that builds them.
if(NOT SPATE_SELF_CONTAINED)
  add_subdirectory(packaging)
endif()

if(SPATE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
