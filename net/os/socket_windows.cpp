#include "net/os/socket.hpp"
#include "net/os/socket_setup.hpp"
#include "net/os/winsock_windows.hpp"

namespace spate::net {
namespace {

bool bind_source(int socket, const Ip& source, const std::string& interface) {
  return socket >= 0 && bind_to_interface(socket, interface) && bind_to_address(socket, {source, 0});
}

storage::SystemResult<> check_winsock(int result) {
  if (winsock_succeeded(result)) return {};
  // This is how Windows reports that nothing listens at a UDP port.
  return storage::system_failure(errno == ECONNRESET ? ECONNREFUSED : errno);
}

}  // namespace

storage::SystemResult<storage::Descriptor> open_udp_from(const Ip& source, const std::string& interface) {
  storage::Descriptor opened = make_socket(source, SOCK_DGRAM);
  if (!bind_source(opened.get(), source, interface)) return storage::system_failure();
  return opened;
}

int open_unowned_tcp_from(const Ip& source, const std::string& interface) {
  const int socket = make_unowned_socket(family_of(source), SOCK_STREAM);
  if (bind_source(socket, source, interface)) return socket;
  const storage::Descriptor refused(socket);
  return -1;
}

storage::SystemResult<> connect_udp(int socket, const Address& remote) {
  const SocketAddress name = to_socket_address(remote, family_of(remote.ip));
  return check_winsock(connect(socket_of(socket), &name.any, sizeof name));
}

storage::SystemResult<> send_datagram(int socket, ByteView datagram) {
  return check_winsock(send(socket_of(socket), winsock_data(datagram), winsock_size(datagram), 0));
}

void send_datagram_to(int socket, const Address& remote, ByteView datagram) {
  const SocketAddress name = to_socket_address(remote, family_of(remote.ip));
  sendto(socket_of(socket), winsock_data(datagram), winsock_size(datagram), 0, &name.any, sizeof name);
}

storage::SystemResult<ReceivedDatagram> receive_datagram(int socket, MutableBytes buffer) {
  SocketAddress sender{};
  int sender_size = sizeof sender;
  int size =
      recvfrom(socket_of(socket), winsock_data(buffer), winsock_size(buffer), 0, &sender.any, &sender_size);
  if (size < 0 && WSAGetLastError() == WSAEMSGSIZE) size = winsock_size(buffer);
  return check_winsock(size).map([&] {
    return ReceivedDatagram{from_socket_address(&sender.any).ip,
                            buffer.first(static_cast<std::size_t>(size))};
  });
}

}  // namespace spate::net
