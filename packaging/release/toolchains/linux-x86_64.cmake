set(triplet x86_64-linux-gnu)
set(target_flags -fstack-protector-strong)
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)
