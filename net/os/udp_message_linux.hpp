// One message for sendmmsg or recvmmsg: its address, its bytes, and the control data for GSO, GRO, PKTINFO
// and the hop limit. This header includes system headers, so only net/os may use it.
#pragma once

#include <sys/socket.h>

#include <array>
#include <cstddef>
#include <span>

#include "net/os/send_batch.hpp"
#include "net/os/socket_address.hpp"

namespace spate::net {

/// Holds what a msghdr points to, so it must stay in place until the system call has returned.
class UdpMessage {
 public:
  struct Arrival {
    Route route;
    /// The size of each datagram but the last, which may be shorter.
    std::size_t segment_size = 0;
  };

  /// `run` is one datagram, or as many as segment_run() allows. `family` is the socket's.
  [[nodiscard]] msghdr prepare_to_send(std::span<const SendBatch::Datagram> run, int family);

  /// Prepares a single datagram whose time to live is `hop_limit`.
  [[nodiscard]] msghdr prepare_with_hop_limit(const Address& remote, MutableBytes datagram, int family,
                                              int hop_limit);

  [[nodiscard]] msghdr prepare_to_receive(MutableBytes buffer);
  /// Reads a header from prepare_to_receive() that recvmmsg has filled.
  [[nodiscard]] static Arrival arrival(mmsghdr& received);

 private:
  [[nodiscard]] msghdr make_header(MutableBytes bytes);
  template <typename Value>
  void add_control(msghdr& header, int level, int type, const Value& value);
  void add_source(msghdr& header, const Ip& source, int family);

  SocketAddress address_{};
  iovec bytes_{};
  alignas(
      cmsghdr) std::array<std::byte, CMSG_SPACE(sizeof(in6_pktinfo)) + CMSG_SPACE(sizeof(int))> control_{};
};

}  // namespace spate::net
