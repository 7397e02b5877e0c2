#include "net/os/udp_message_linux.hpp"

#include <netinet/udp.h>

#include <cstring>

namespace spate::net {
namespace {

template <typename Value>
Value control_value(const cmsghdr* control) {
  Value value{};
  std::memcpy(&value, CMSG_DATA(control), sizeof value);
  return value;
}

}  // namespace

msghdr UdpMessage::make_header(MutableBytes bytes) {
  bytes_ = {bytes.data(), bytes.size()};
  return {.msg_name = &address_,
          .msg_namelen = sizeof address_,
          .msg_iov = &bytes_,
          .msg_iovlen = 1,
          .msg_control = control_.data()};
}

template <typename Value>
void UdpMessage::add_control(msghdr& header, int level, int type, const Value& value) {
  const cmsghdr control{.cmsg_len = CMSG_LEN(sizeof value), .cmsg_level = level, .cmsg_type = type};
  std::byte* const start = control_.data() + header.msg_controllen;
  std::memcpy(start, &control, sizeof control);
  std::memcpy(start + CMSG_LEN(0), &value, sizeof value);
  header.msg_controllen += CMSG_SPACE(sizeof value);
}

void UdpMessage::add_source(msghdr& header, const Ip& source, int family) {
  const SocketAddress address = to_socket_address({source, 0}, family);
  if (family == AF_INET) {
    add_control(header, IPPROTO_IP, IP_PKTINFO, in_pktinfo{.ipi_spec_dst = address.v4.sin_addr});
  } else {
    // A dual-stack socket takes an IPv4 source here too, in its mapped form.
    add_control(header, IPPROTO_IPV6, IPV6_PKTINFO, in6_pktinfo{.ipi6_addr = address.v6.sin6_addr});
  }
}

msghdr UdpMessage::prepare_to_send(std::span<const SendBatch::Datagram> run, int family) {
  const Route& route = run.front().route;
  const MutableBytes first = run.front().bytes;
  address_ = to_socket_address(route.remote, family);
  msghdr header = make_header({first.data(), (run.size() - 1) * first.size() + run.back().bytes.size()});
  // A segment that is too long for the route is refused, where a plain datagram would be fragmented.
  if (run.size() > 1 || run.front().is_bundle()) {
    add_control(header, SOL_UDP, UDP_SEGMENT, static_cast<std::uint16_t>(first.size()));
  }
  if (!route.local.is_unspecified() && route.local.is_v4() == route.remote.ip.is_v4()) {
    add_source(header, route.local, family);
  }
  return header;
}

msghdr UdpMessage::prepare_with_hop_limit(const Address& remote, MutableBytes datagram, int family,
                                          int hop_limit) {
  address_ = to_socket_address(remote, family);
  msghdr header = make_header(datagram);
  // The option must be that of the destination's family, even on a dual-stack socket.
  const bool is_v4 = remote.ip.is_v4();
  add_control(header, is_v4 ? IPPROTO_IP : IPPROTO_IPV6, is_v4 ? IP_TTL : IPV6_HOPLIMIT, hop_limit);
  return header;
}

msghdr UdpMessage::prepare_to_receive(MutableBytes buffer) {
  msghdr header = make_header(buffer);
  header.msg_controllen = control_.size();
  return header;
}

UdpMessage::Arrival UdpMessage::arrival(mmsghdr& received) {
  msghdr& header = received.msg_hdr;
  Arrival arrival{{from_socket_address(static_cast<const sockaddr*>(header.msg_name))}, received.msg_len};
  for (cmsghdr* control = CMSG_FIRSTHDR(&header); control != nullptr;
       control = CMSG_NXTHDR(&header, control)) {
    const auto is = [&](int level, int type) {
      return control->cmsg_level == level && control->cmsg_type == type;
    };
    if (is(SOL_UDP, UDP_GRO)) {
      if (const int size = control_value<int>(control); size > 0) {
        arrival.segment_size = static_cast<std::size_t>(size);
      }
    } else if (is(IPPROTO_IP, IP_PKTINFO)) {
      const in_addr local = control_value<in_pktinfo>(control).ipi_spec_dst;
      arrival.route.local = Ip::from_bytes({reinterpret_cast<const std::uint8_t*>(&local), sizeof local});
    } else if (is(IPPROTO_IPV6, IPV6_PKTINFO)) {
      arrival.route.local = Ip::from_bytes(control_value<in6_pktinfo>(control).ipi6_addr.s6_addr);
    }
  }
  if (arrival.route.local.is_group()) arrival.route.local = {};  // no reply can come from a group
  return arrival;
}

}  // namespace spate::net
