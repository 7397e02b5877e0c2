// An object of which each thread has its own, until that thread ends.
#pragma once

#ifdef _WIN32
#include <cxxabi.h>
#endif

namespace spate::codec::memory {

/// Use it in place of a `thread_local` that has a destructor. `Tag` tells apart two objects of one type.
template <typename T, typename Tag = T>
[[nodiscard]] T& per_thread() {
#ifdef _WIN32
  // With mingw-w64, a thread's storage is freed before the destructors in it run (GCC bug 83562).
  thread_local T* const object = [] {
    auto* const made = new T();
    abi::__cxa_thread_atexit([](void* dying) { delete static_cast<T*>(dying); }, made, nullptr);
    return made;
  }();
  return *object;
#else
  thread_local T object;
  return object;
#endif
}

}  // namespace spate::codec::memory
