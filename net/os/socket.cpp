#include "net/os/socket.hpp"

#include <fcntl.h>

#include <cerrno>

#include "net/os/socket_setup.hpp"

namespace spate::net {

namespace {

storage::SystemResult<storage::Descriptor> open_bound(const Ip& source, const std::string& interface,
                                                      int type) {
  storage::Descriptor opened = make_socket(source, type);
  if (opened && bind_to_interface(opened.get(), interface) && bind_to_address(opened.get(), {source, 0}))
    return opened;
  return storage::system_failure();
}

}  // namespace

storage::SystemResult<storage::Descriptor> open_udp_from(const Ip& source, const std::string& interface) {
  return open_bound(source, interface, SOCK_DGRAM);
}

int open_unowned_tcp_from(const Ip& source, const std::string& interface) {
  const auto socket = open_bound(source, interface, SOCK_STREAM);
  return socket ? fcntl(socket->get(), F_DUPFD_CLOEXEC, 0) : -1;
}

storage::SystemResult<> connect_udp(int socket, const Address& remote) {
  const SocketAddress name = to_socket_address(remote, family_of(remote.ip));
  return storage::check_call(connect(socket, &name.any, sizeof name));
}

storage::SystemResult<> send_datagram(int socket, ByteView datagram) {
  return storage::check_call(send(socket, datagram.data(), datagram.size(), 0));
}

void send_datagram_to(int socket, const Address& remote, ByteView datagram) {
  const SocketAddress name = to_socket_address(remote, family_of(remote.ip));
  sendto(socket, datagram.data(), datagram.size(), 0, &name.any, sizeof name);
}

storage::SystemResult<ReceivedDatagram> receive_datagram(int socket, MutableBytes buffer) {
  SocketAddress sender{};
  socklen_t sender_size = sizeof sender;
  const ssize_t size = recvfrom(socket, buffer.data(), buffer.size(), 0, &sender.any, &sender_size);
  if (size < 0) return storage::system_failure();
  return ReceivedDatagram{from_socket_address(&sender.any).ip, buffer.first(static_cast<std::size_t>(size))};
}

}  // namespace spate::net
