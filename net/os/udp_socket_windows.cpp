// Each datagram takes a system call of its own here: nothing is batched or segmented.
#include <algorithm>
#include <array>
#include <cstring>
#include <system_error>
#include <utility>

#include "net/os/socket_setup.hpp"
#include "net/os/udp_socket.hpp"
#include "net/os/winsock_windows.hpp"

// It needs Winsock's other headers first.
#include <mswsock.h>

namespace spate::net {
namespace {

constexpr std::size_t kLargestUdpPayload = 65536;

/// The control data that names a datagram's local address, in either family.
struct LocalAddressControl {
  WSACMSGHDR header;
  union {
    IN_PKTINFO v4;
    IN6_PKTINFO v6;
  };
};

LocalAddressControl control_for(const Ip& local) {
  const SocketAddress name = to_socket_address({local, 0}, family_of(local));
  LocalAddressControl control{};
  if (local.is_v4()) {
    control.header = {sizeof control.header + sizeof control.v4, IPPROTO_IP, IP_PKTINFO};
    control.v4.ipi_addr = name.v4.sin_addr;
  } else {
    control.header = {sizeof control.header + sizeof control.v6, IPPROTO_IPV6, IPV6_PKTINFO};
    control.v6.ipi6_addr = name.v6.sin6_addr;
  }
  return control;
}

Ip local_address_in(const LocalAddressControl& control) {
  Ip local;
  if (control.header.cmsg_level == IPPROTO_IP && control.header.cmsg_type == IP_PKTINFO) {
    local = Ip::from_bytes(std::bit_cast<std::array<std::uint8_t, 4>>(control.v4.ipi_addr));
  } else if (control.header.cmsg_level == IPPROTO_IPV6 && control.header.cmsg_type == IPV6_PKTINFO) {
    local = Ip::from_bytes(control.v6.ipi6_addr.s6_addr);
  }
  return local.is_group() ? Ip() : local;  // no reply can come from a group
}

bool send_routed(int socket, int family, const Route& route, ByteView datagram) {
  SocketAddress remote = to_socket_address(route.remote, family);
  WSABUF bytes{static_cast<ULONG>(datagram.size()), winsock_data(datagram)};
  WSAMSG message{&remote.any, sizeof remote, &bytes, 1};
  LocalAddressControl control = control_for(route.local);
  if (!route.local.is_unspecified() && route.local.is_v4() == route.remote.ip.is_v4()) {
    const std::size_t size = WSA_CMSG_SPACE(control.header.cmsg_len - sizeof control.header);
    message.Control = {static_cast<ULONG>(size), reinterpret_cast<char*>(&control)};
  }
  DWORD sent = 0;
  return winsock_succeeded(WSASendMsg(socket_of(socket), &message, 0, &sent, nullptr, nullptr));
}

int read_socket_option(int socket, int level, int name) {
  int value = 0;
  int size = sizeof value;
  getsockopt(socket_of(socket), level, name, reinterpret_cast<char*>(&value), &size);
  return value;
}

template <typename Input, typename Output>
bool control_socket(int socket, DWORD code, Input input, Output& output) {
  DWORD size = 0;
  return winsock_succeeded(WSAIoctl(socket_of(socket), code, &input, sizeof input, &output, sizeof output,
                                    &size, nullptr, nullptr));
}

}  // namespace

struct UdpSocket::Scratch {
  Bytes datagram = Bytes(kLargestUdpPayload);
  LPFN_WSARECVMSG receive_message = nullptr;
};

UdpSocket::UdpSocket(storage::Descriptor descriptor, const SocketOptions& options)
    : UdpSocket(std::move(descriptor), options, std::make_shared<Scratch>()) {}

UdpSocket::UdpSocket(storage::Descriptor descriptor, SocketOptions options, std::shared_ptr<Scratch> scratch)
    : descriptor_(std::move(descriptor)),
      address_(own_address(descriptor_.get())),
      options_(std::move(options)),
      scratch_(std::move(scratch)) {
  const int socket = descriptor_.get();
  if (!control_socket(socket, SIO_GET_EXTENSION_FUNCTION_POINTER, GUID WSAID_WSARECVMSG,
                      scratch_->receive_message))
    throw std::system_error(errno, std::generic_category(), "cannot receive datagrams");

  // The socket works without any of these, so a refusal is no error.
  set_socket_option(socket, SOL_SOCKET, SO_RCVBUF, options_.buffer_size);
  set_socket_option(socket, SOL_SOCKET, SO_SNDBUF, options_.buffer_size);
  set_socket_option(socket, IPPROTO_IP, IP_PKTINFO, 1);
  if (!address_.ip.is_v4()) set_socket_option(socket, IPPROTO_IPV6, IPV6_PKTINFO, 1);
  // Otherwise each datagram that a host refuses makes a later receive fail.
  DWORD unused = 0;
  control_socket(socket, SIO_UDP_CONNRESET, BOOL{FALSE}, unused);
}

std::size_t UdpSocket::receive_buffer_size() const {
  return static_cast<std::size_t>(read_socket_option(descriptor(), SOL_SOCKET, SO_RCVBUF));
}

void UdpSocket::receive(std::size_t enough, const Receiver& receiver) {
  for (std::size_t handed = 0; handed < enough;) {
    SocketAddress remote{};
    WSABUF bytes{kLargestUdpPayload, winsock_data(scratch_->datagram)};
    // A dual-stack socket may name the address in both families.
    std::array<LocalAddressControl, 2> controls{};
    WSAMSG message{
        &remote.any, sizeof remote, &bytes, 1, {sizeof controls, reinterpret_cast<char*>(controls.data())}};
    DWORD size = 0;
    const bool has_datagram = winsock_succeeded(
        scratch_->receive_message(socket_of(descriptor()), &message, &size, nullptr, nullptr));
    if (!has_datagram && errno == EAGAIN) return;
    // Any other error is about a datagram that we sent, such as one whose hop limit ran out.
    if (has_datagram) {
      receiver({from_socket_address(&remote.any), local_address_in(controls.front())},
               MutableBytes(scratch_->datagram).first(size));
    }
    handed += std::max<std::size_t>(1, size / kMaxDatagramSize);
  }
}

bool UdpSocket::send(SendBatch& batch) {
  const SocketId ours = batch.empty() ? SocketId::kMain : batch.waiting().front().route.socket;
  while (!batch.empty() && batch.waiting().front().route.socket == ours) {
    SendBatch::Datagram& next = batch.waiting().front();
    if (!can_reach(next.route.remote.ip) ||
        send_routed(descriptor(), family_of(address_.ip), next.route, next.bytes)) {
      batch.pop(1);
    } else if (errno == EAGAIN) {
      return false;
    } else {
      recover(batch, errno);
    }
  }
  return true;
}

void UdpSocket::recover(SendBatch& batch, int /*error*/) {
  // The host may have lost the address that the peer wrote to. Let the system choose another.
  if (std::exchange(batch.waiting().front().route.local, {}).is_unspecified()) batch.pop(1);
}

void UdpSocket::send_with_hop_limit(const Address& remote, MutableBytes datagram,
                                    std::uint8_t hop_limit) const {
  // The option must be that of the destination's family, even on a dual-stack socket.
  const int level = remote.ip.is_v4() ? IPPROTO_IP : IPPROTO_IPV6;
  const int option = remote.ip.is_v4() ? IP_TTL : IPV6_UNICAST_HOPS;
  const int usual = read_socket_option(descriptor(), level, option);
  if (!can_reach(remote.ip) || usual == 0 || !set_socket_option(descriptor(), level, option, int{hop_limit}))
    return;
  send_routed(descriptor(), family_of(address_.ip), {remote}, datagram);
  set_socket_option(descriptor(), level, option, usual);
}

}  // namespace spate::net
