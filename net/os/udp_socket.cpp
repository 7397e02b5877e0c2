#include "net/os/udp_socket.hpp"

#include <netinet/udp.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "net/os/socket_setup.hpp"
#include "net/os/udp_message_linux.hpp"

namespace spate::net {
namespace {

constexpr std::size_t kReceiveSlots = 16;
/// GRO fills up to 64 KiB. The odd addition keeps the slots from competing for the same cache sets.
constexpr std::size_t kReceiveSlotSize = 65536 + 1216;

}  // namespace

struct UdpSocket::Scratch {
  struct Slots {
    // Left uninitialised, so that its pages cost nothing until datagrams fill them.
    std::array<std::array<std::uint8_t, kReceiveSlotSize>, kReceiveSlots> bytes;
  };

  std::unique_ptr<Slots> slots = std::make_unique_for_overwrite<Slots>();
  std::array<UdpMessage, kReceiveSlots> incoming{};
  std::array<mmsghdr, kReceiveSlots> incoming_headers{};
  std::array<UdpMessage, SendBatch::kCapacity> outgoing{};
  std::array<mmsghdr, SendBatch::kCapacity> outgoing_headers{};
  /// For each outgoing message, the datagrams in it and in those before it.
  std::array<std::size_t, SendBatch::kCapacity> datagrams_through{};
};

UdpSocket::UdpSocket(storage::Descriptor descriptor, const SocketOptions& options)
    : UdpSocket(std::move(descriptor), options, std::make_shared<Scratch>()) {}

UdpSocket::UdpSocket(storage::Descriptor descriptor, SocketOptions options, std::shared_ptr<Scratch> scratch)
    : descriptor_(std::move(descriptor)),
      address_(own_address(descriptor_.get())),
      options_(std::move(options)),
      scratch_(std::move(scratch)) {
  const int socket = descriptor_.get();

  // The socket works without any of these, so a refusal is no error.
  set_socket_option(socket, SOL_SOCKET, SO_RCVBUF, options_.buffer_size);
  set_socket_option(socket, SOL_SOCKET, SO_SNDBUF, options_.buffer_size);
  if (address_.ip.is_v4()) {
    set_socket_option(socket, IPPROTO_IP, IP_PKTINFO, 1);
  } else {
    set_socket_option(socket, IPPROTO_IPV6, IPV6_RECVPKTINFO, 1);
  }
  if (options_.offload) {
    set_socket_option(socket, SOL_UDP, UDP_GRO, 1);
    // A kernel without GSO would ignore the control message and send one huge datagram, so test for support
    // first.
    segments_ = set_socket_option(socket, SOL_UDP, UDP_SEGMENT, 0);
  }
}

std::size_t UdpSocket::receive_buffer_size() const {
  int granted = 0;
  socklen_t size = sizeof granted;
  getsockopt(descriptor(), SOL_SOCKET, SO_RCVBUF, &granted, &size);
  return static_cast<std::size_t>(granted);
}

void UdpSocket::receive(std::size_t enough, const Receiver& receiver) {
  auto& headers = scratch_->incoming_headers;
  auto& slots = scratch_->slots->bytes;
  for (std::size_t handed = 0; handed < enough;) {
    for (std::size_t slot = 0; slot < kReceiveSlots; ++slot) {
      headers[slot].msg_hdr = scratch_->incoming[slot].prepare_to_receive(slots[slot]);
    }
    const int received = recvmmsg(descriptor(), headers.data(), kReceiveSlots, 0, nullptr);
    const auto filled = static_cast<std::size_t>(std::max(received, 0));
    for (std::size_t slot = 0; slot < filled; ++slot) {
      const UdpMessage::Arrival arrival = UdpMessage::arrival(headers[slot]);
      MutableBytes rest = MutableBytes(slots[slot]).first(headers[slot].msg_len);
      do {
        const std::size_t size = std::min(arrival.segment_size, rest.size());
        receiver(arrival.route, rest.first(size));
        rest = rest.subspan(size);
        handed += std::max<std::size_t>(1, size / kMaxDatagramSize);
      } while (!rest.empty());
    }
    if (filled < kReceiveSlots) return;
  }
}

bool UdpSocket::send(SendBatch& batch) {
  const SocketId ours = batch.empty() ? SocketId::kMain : batch.waiting().front().route.socket;
  while (!batch.empty() && batch.waiting().front().route.socket == ours) {
    if (const std::size_t sent = send_some(batch.waiting()); sent > 0) {
      batch.pop(sent);
    } else if (errno == EAGAIN) {
      return false;
    } else if (errno != EINTR) {
      recover(batch, errno);
    }
  }
  return true;
}

void UdpSocket::send_with_hop_limit(const Address& remote, MutableBytes datagram,
                                    std::uint8_t hop_limit) const {
  if (!can_reach(remote.ip)) return;
  UdpMessage message;
  const msghdr header = message.prepare_with_hop_limit(remote, datagram, family_of(address_.ip), hop_limit);
  sendmsg(descriptor(), &header, 0);
}

std::size_t UdpSocket::send_some(std::span<const SendBatch::Datagram> datagrams) {
  unsigned messages = 0;
  const auto can_send = [&](const Route& route) {
    return route.socket == datagrams.front().route.socket && can_reach(route.remote.ip);
  };
  for (std::size_t taken = 0; taken < datagrams.size() && can_send(datagrams[taken].route);) {
    const auto rest = datagrams.subspan(taken);
    const auto run = rest.first(segments_ ? segment_run(rest) : 1);
    scratch_->outgoing_headers[messages].msg_hdr =
        scratch_->outgoing[messages].prepare_to_send(run, family_of(address_.ip));
    taken += run.size();
    scratch_->datagrams_through[messages++] = taken;
  }
  if (messages == 0) {
    errno = EAFNOSUPPORT;
    return 0;
  }
  // If a later message fails, sendmmsg counts those before it, and the next call returns the error.
  const int sent = sendmmsg(descriptor(), scratch_->outgoing_headers.data(), messages, 0);
  return sent > 0 ? scratch_->datagrams_through[static_cast<std::size_t>(sent) - 1] : 0;
}

void UdpSocket::recover(SendBatch& batch, int error) {
  const auto run = batch.waiting().first(segments_ ? segment_run(batch.waiting()) : 1);
  if (run.front().is_bundle()) return batch.pop(run.size());
  // A device that cannot segment gives these errors, but so does a bad address, which a peer can choose. So
  // GSO is turned off only if the same datagram can be sent without it.
  const bool suspect_gso = run.size() > 1 && (error == EIO || error == EINVAL || error == EMSGSIZE);
  if (suspect_gso && send_some(run.first(1)) == 1) {
    segments_ = false;
    batch.pop(1);
  } else if (!run.front().route.local.is_unspecified()) {
    // The host may have lost the address that the peer wrote to. Let the system choose another.
    for (SendBatch::Datagram& datagram : run) datagram.route.local = {};
  } else {
    batch.pop(run.size());
  }
}

}  // namespace spate::net
