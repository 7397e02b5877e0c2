set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(triplet x86_64-w64-mingw32)
set(compiler_suffix -posix) # the variant that has std::thread
set(CMAKE_RC_COMPILER ${triplet}-windres)
# Windows 10 and later. GCC spills AVX registers with aligned moves to a stack that it cannot align on Windows
# (GCC bug 54412), so the assembler turns them into unaligned ones.
set(target_flags "-D_WIN32_WINNT=0x0A00 -Wa,-muse-unaligned-vector-move,-mbig-obj")
include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)
