# Libraries come only from the target's own root, which the environment names, and never from this system.
set(CMAKE_FIND_ROOT_PATH $ENV{SPATE_TARGET_ROOT})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(CMAKE_SYSTEM_PREFIX_PATH /usr)

set(CMAKE_C_COMPILER ${triplet}-gcc${compiler_suffix})
set(CMAKE_CXX_COMPILER ${triplet}-g++${compiler_suffix})
set(CMAKE_LIBRARY_ARCHITECTURE ${triplet})

# With a section for each function, the linker keeps only what is called.
set(flags "-ffunction-sections -fdata-sections")
string(APPEND flags " -isystem $ENV{SPATE_TARGET_ROOT}/usr/include -isystem $ENV{SPATE_TARGET_ROOT}/usr/include/${triplet}")
set(CMAKE_C_FLAGS_INIT "${flags} ${target_flags}")
set(CMAKE_CXX_FLAGS_INIT "${flags} ${target_flags}")
