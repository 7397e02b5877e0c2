#include "net/io/udp_driver.hpp"

#include <utility>

#include "net/io/tcp_port.hpp"

namespace spate::net {
namespace {

/// This is more than one turn sends, so that a busy host drains its socket before it adds to the traffic.
constexpr std::size_t kDatagramsReadPerTurn = 512;
/// Handling this many takes about ten microseconds, which is too little to affect any measurement of a
/// network path.
constexpr std::size_t kDatagramsPerClockReading = 16;
constexpr int kMostBatchesInFlush = 64;

}  // namespace

UdpDriver::UdpDriver(Loop& loop, UdpSocket socket, Protocol& protocol, DriverOptions options)
    : loop_(loop),
      socket_(std::move(socket)),
      protocol_(protocol),
      options_(std::move(options)),
      random_(std::random_device()()),
      watcher_(loop, socket_.descriptor(),
               [this](bool readable) { run_turn(readable ? std::optional(SocketId::kMain) : std::nullopt); }),
      // A deadline is often a timeout, so read first: the answer may be waiting.
      alarm_(loop, [this] { run_turn(SocketId::kMain); }),
      next_turn_(loop, [this] { run_turn(std::nullopt); }) {
  if (options_.tcp) {
    tcp_ = std::make_unique<TcpPort>(loop, Binding{socket_.address(), options_.interface},
                                     [this](const Route& route, MutableBytes datagram) {
                                       protocol_.handle_datagram(loop_.now(), route, datagram);
                                       wake();
                                     });
  }
  protocol_.set_waker([this] { wake(); });
  wake();
}

UdpDriver::~UdpDriver() { protocol_.set_waker(nullptr); }

std::optional<Error> UdpDriver::tcp_error() const { return tcp_ ? tcp_->listen_error() : std::nullopt; }

void UdpDriver::flush() {
  for (int round = 0; round < kMostBatchesInFlush; ++round) {
    if (send_one_batch() != Output::kMore) break;
  }
  wake();
}

void UdpDriver::receive(SocketId id) {
  TimePoint now;
  std::size_t handled = 0;
  find_socket(id)->receive(kDatagramsReadPerTurn, [&](Route route, MutableBytes datagram) {
    if (handled++ % kDatagramsPerClockReading == 0) now = loop_.now();
    route.socket = id;
    protocol_.handle_datagram(now, route, datagram);
  });
}

UdpSocket* UdpDriver::find_socket(SocketId id) {
  if (id == SocketId::kMain) return &socket_;
  const auto found = extra_sockets_.find(id);
  return found == extra_sockets_.end() ? nullptr : &found->second.socket;
}

void UdpDriver::update_sockets() {
  while (const std::optional<SocketChange> change = protocol_.poll_socket_change()) {
    const SocketId id = change->socket;
    if (!change->opens) {
      extra_sockets_.erase(id);
    } else if (std::optional<UdpSocket> socket = socket_.open_sibling()) {
      ExtraSocket& extra = extra_sockets_.try_emplace(id, std::move(*socket)).first->second;
      extra.watcher.emplace(loop_, extra.socket.descriptor(), [this, id](bool readable) {
        run_turn(readable ? std::optional(id) : std::nullopt);
      });
    }
  }
}

void UdpDriver::watch_blocked_socket() {
  const auto watch = [this](std::optional<SocketId> id, bool is_wanted) {
    if (id == SocketId::kMain) watcher_.watch_writable(is_wanted);
    const auto extra = id ? extra_sockets_.find(*id) : extra_sockets_.end();
    if (extra != extra_sockets_.end()) extra->second.watcher->watch_writable(is_wanted);
  };
  const std::optional<SocketId> blocked =
      batch_.empty() ? std::nullopt : std::optional(batch_.waiting().front().route.socket);
  if (blocked == blocked_) return;
  watch(std::exchange(blocked_, blocked), false);
  watch(blocked, true);
}

void UdpDriver::run_turn(std::optional<SocketId> readable) {
  if (readable) receive(*readable);
  if (options_.after_input) options_.after_input();

  next_turn_.cancel();
  const Output output = send_one_batch();
  watch_blocked_socket();
  if (output == Output::kMore) wake();
  if (output == Output::kIdle) alarm_.fire_by(protocol_.next_deadline());
  if (options_.after_output) options_.after_output();
}

UdpDriver::Output UdpDriver::send_one_batch() {
  // The protocol is not polled while a batch is blocked, because its new datagrams would only grow stale
  // here.
  const bool more = !batch_.empty() || fill_batch();
  while (!batch_.empty()) {
    UdpSocket* const socket = find_socket(batch_.waiting().front().route.socket);
    if (socket == nullptr) {
      batch_.pop(1);
    } else if (!socket->send(batch_)) {
      break;
    }
  }
  if (tcp_) tcp_->flush();
  if (!batch_.empty()) return Output::kBlocked;
  return more ? Output::kMore : Output::kIdle;
}

bool UdpDriver::fill_batch() {
  const TimePoint now = loop_.now();
  std::bernoulli_distribution lost(options_.simulated_loss);
  // Bundles need GSO. Without it, the system would fragment one that is too long for the route.
  const std::size_t room = socket_.segments() ? kMaxBundleSize : kMaxDatagramSize;
  for (std::size_t polled = 0; polled < SendBatch::kCapacity && !batch_.full(); ++polled) {
    const std::optional<Outgoing> outgoing = protocol_.poll_datagram(now, batch_.room().first(room));
    if (!outgoing || outgoing->route.socket != SocketId::kMain) update_sockets();
    if (!outgoing) return false;
    if (outgoing->route.carrier != Carrier::kUdp || outgoing->hop_limit != 0) {
      send_unbatched(*outgoing, batch_.room().first(outgoing->size));
    } else if (options_.simulated_loss == 0 || !lost(random_)) {
      batch_.push(*outgoing);
    }
  }
  return true;
}

void UdpDriver::send_unbatched(const Outgoing& outgoing, MutableBytes datagram) {
  if (outgoing.route.carrier == Carrier::kUdp) {
    if (const UdpSocket* const socket = find_socket(outgoing.route.socket))
      socket->send_with_hop_limit(outgoing.route.remote, datagram, outgoing.hop_limit);
  } else if (tcp_) {
    tcp_->queue(outgoing.route.remote, datagram);
  }
}

}  // namespace spate::net
