// The parts of udp_socket.hpp that are the same on every system.
#include <fmt/core.h>

#include <cerrno>
#include <utility>

#include "net/os/socket_setup.hpp"
#include "net/os/udp_socket.hpp"
#include "storage/os/process.hpp"

namespace spate::net {

namespace {

storage::SystemResult<storage::Descriptor> bind_udp(const Address& address) {
  storage::Descriptor descriptor = make_socket(address.ip, SOCK_DGRAM);
  if (!descriptor) return storage::system_failure();
  if (!address.ip.is_v4()) set_socket_option(descriptor.get(), IPPROTO_IPV6, IPV6_V6ONLY, 0);
  if (!bind_to_address(descriptor.get(), address)) return storage::system_failure();
  return descriptor;
}

storage::SystemResult<storage::Descriptor> bind_udp_anywhere() {
  const auto on_default_or_free_port = [](const Ip& ip) {
    auto bound = bind_udp({ip, kDefaultPort});
    return bound ? std::move(bound) : bind_udp({ip, 0});
  };
  auto bound = on_default_or_free_port(Ip());
  return bound ? std::move(bound) : on_default_or_free_port(*Ip::parse("0.0.0.0"));
}

std::string bind_failure_cause(int error) {
  switch (error) {
    case EADDRINUSE:
      return "the port is already in use";
    case EADDRNOTAVAIL:
      return "this host does not have that address";
    case EAFNOSUPPORT:
      return "this host has no IPv6";
    case ENODEV:
      return "this host does not have it";
    case EACCES:
      return "permission denied (ports below 1024 are usually for root)";
    default:
      return storage::system_message(error);
  }
}

}  // namespace

Result<UdpSocket> UdpSocket::open(const std::optional<Address>& listen, const SocketOptions& options) {
  const auto refuse = [&](int error) {
    return fail(fmt::format("cannot listen on {}: {}", listen ? listen->to_string() : "any address",
                            bind_failure_cause(error)));
  };
  // Linux would allow binding to a multicast address, but no peer could reach us there.
  if (listen && listen->ip.is_group()) return refuse(EADDRNOTAVAIL);
  auto bound = listen ? bind_udp(*listen) : bind_udp_anywhere();
  if (!bound) return refuse(bound.error());
  if (!bind_to_interface(bound->get(), options.interface)) {
    return fail(fmt::format("cannot use the interface {}: {}", options.interface, bind_failure_cause(errno)));
  }
  return UdpSocket(std::move(*bound), options);
}

std::optional<UdpSocket> UdpSocket::open_sibling() const {
  auto bound = bind_udp({address_.ip, 0});
  if (!bound || !bind_to_interface(bound->get(), options_.interface)) return std::nullopt;
  return UdpSocket(std::move(*bound), options_, scratch_);
}

UdpSocket::UdpSocket(UdpSocket&& other) noexcept = default;
UdpSocket::~UdpSocket() = default;

bool UdpSocket::can_reach(const Ip& ip) const {
  const bool dual_stack = address_.ip == Ip();
  return dual_stack || ip.is_v4() == address_.ip.is_v4();
}

}  // namespace spate::net
