// What the Windows files of net/os and app/os need from Winsock. Each function leaves the cause of a failure
// in errno.
#pragma once

#include "net/os/socket_address.hpp"
#include "storage/os/native_windows.hpp"

namespace spate::net {

[[nodiscard]] inline SOCKET socket_of(int descriptor) { return static_cast<SOCKET>(descriptor); }

/// Takes the result of a call that is negative if it failed.
bool winsock_succeeded(int result);

/// Winsock takes bytes as characters, and sizes as `int`.
[[nodiscard]] inline char* winsock_data(ByteView bytes) {
  return reinterpret_cast<char*>(const_cast<std::uint8_t*>(bytes.data()));
}
[[nodiscard]] inline int winsock_size(ByteView bytes) { return static_cast<int>(bytes.size()); }

/// Makes a socket that never blocks, and that no child process inherits. Returns -1 on failure.
[[nodiscard]] int make_unowned_socket(int family, int type);

/// A UDP socket on loopback that hears only itself. libuv can watch nothing but sockets on Windows, so this
/// stands in for an event. Throws std::system_error, with `failure` as its message.
[[nodiscard]] storage::Descriptor make_wake_socket(const char* failure);
void make_readable(int wake_socket);
/// Returns whether it was readable.
bool make_unreadable(int wake_socket);

}  // namespace spate::net
