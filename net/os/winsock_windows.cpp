#include "net/os/winsock_windows.hpp"

#include <system_error>

#include "net/os/socket.hpp"
#include "net/os/socket_setup.hpp"

namespace spate::net {

bool winsock_succeeded(int result) {
  if (result < 0) errno = storage::errno_of(static_cast<DWORD>(WSAGetLastError()));
  return result >= 0;
}

int make_unowned_socket(int family, int type) {
  const auto made = static_cast<int>(
      WSASocketW(family, type, 0, nullptr, 0, WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT));
  u_long never_blocks = 1;
  if (winsock_succeeded(made)) ioctlsocket(socket_of(made), static_cast<long>(FIONBIO), &never_blocks);
  return made;
}

storage::Descriptor make_wake_socket(const char* failure) {
  storage::SystemResult<storage::Descriptor> socket = open_udp_from(*Ip::parse("127.0.0.1"), {});
  if (!socket || !connect_udp(socket->get(), own_address(socket->get())))
    throw std::system_error(errno, std::generic_category(), failure);
  return std::move(*socket);
}

void make_readable(int wake_socket) { send(socket_of(wake_socket), "", 1, 0); }

bool make_unreadable(int wake_socket) {
  bool was_readable = false;
  for (char byte = 0; recv(socket_of(wake_socket), &byte, 1, 0) >= 0;) was_readable = true;
  return was_readable;
}

}  // namespace spate::net
