#include "tests/sim/world/world.hpp"

#include <algorithm>

#include "net/protocol/wire/datagram.hpp"
#include "storage/base/block.hpp"

namespace spate::sim {
namespace {

constexpr std::size_t kIpAndUdpHeaders = 28;
constexpr std::size_t kFirstTcpPort = 40'000;
constexpr std::size_t kFirstExtraPort = 32'768;
constexpr std::size_t kExtraPorts = 28'000;
constexpr std::array<std::uint8_t, 4> kBehindNat{192, 168, 1, 2};

constexpr auto kIsLater = [](const auto& a, const auto& b) {
  return std::tie(a.at, a.serial) > std::tie(b.at, b.serial);
};

}  // namespace

World::World(std::uint64_t seed)
    : random_(seed),
      start_(TimePoint{} + 480'000h + std::chrono::milliseconds(random_() % 60'000)),
      now_(start_) {}

Address World::new_address() {
  ++next_host_;
  const std::array<std::uint8_t, 4> ip{10, static_cast<std::uint8_t>(next_host_ >> 16U),
                                       static_cast<std::uint8_t>(next_host_ >> 8U),
                                       static_cast<std::uint8_t>(next_host_)};
  return {net::Ip::from_bytes(ip), 7474};
}

Socket& World::add_socket(NetworkPath& path) {
  Socket& socket = sockets_.emplace_back(Socket{new_address(), &path});
  by_ip_[socket.address.ip] = &socket;
  return socket;
}

void World::move(Socket& socket, bool keep_host) {
  by_ip_.erase(socket.address.ip);
  socket.address = keep_host ? Address{socket.address.ip, static_cast<std::uint16_t>(socket.address.port + 1)}
                             : new_address();
  by_ip_[socket.address.ip] = &socket;
}

void World::schedule(TimePoint at, std::function<void()> action) {
  events_.push_back({at, next_serial_++, std::move(action)});
  std::ranges::push_heap(events_, kIsLater);
}

void World::schedule_poll(Socket& socket, TimePoint at) {
  at = std::max(at, now_) + wake_latency;
  if (at >= socket.poll_at) return;
  socket.poll_at = at;
  schedule(at, [this, &socket] {
    if (socket.poll_at == now_) poll_socket(socket);
  });
}

void World::poll_socket(Socket& socket) {
  socket.poll_at = net::kNever;
  if (socket.protocol == nullptr) return;
  while (const auto outgoing = socket.protocol->poll_datagram(now_ + socket.clock_error, buffer_)) {
    change_sockets(socket);
    send(socket, *outgoing);
  }
  change_sockets(socket);
  if (const TimePoint deadline = socket.protocol->next_deadline(); deadline != net::kNever) {
    schedule_poll(socket, deadline - socket.clock_error);
  }
  if (socket.after_poll) socket.after_poll();
}

void World::change_sockets(Socket& socket) {
  while (const std::optional<net::SocketChange> change = socket.protocol->poll_socket_change()) {
    socket.extra_ports.erase(change->socket);
    if (change->opens)
      socket.extra_ports[change->socket] =
          static_cast<std::uint16_t>(kFirstExtraPort + ++sockets_opened_ % kExtraPorts);
  }
}

std::optional<int> World::hops_left(const Socket& socket, const net::Outgoing& outgoing) const {
  if (outgoing.hop_limit == 0) return std::nullopt;
  return outgoing.hop_limit - 1 - socket.routers() - (is_flat ? 0 : 1);
}

Socket* World::find(const net::Ip& ip) const {
  const auto found = by_ip_.find(ip);
  return found == by_ip_.end() ? nullptr : found->second;
}

std::optional<std::uint16_t> World::source_port(Socket& socket, const net::Outgoing& outgoing) {
  const Address& to = outgoing.route.remote;
  if (outgoing.route.carrier == net::Carrier::kUdp) {
    if (socket.blocks_udp || (outgoing.hop_limit != 0 && outgoing.hop_limit <= socket.routers()))
      return std::nullopt;
    const net::SocketId id = outgoing.route.socket;
    if (id != net::SocketId::kMain && !socket.extra_ports.contains(id)) return std::nullopt;
    std::uint16_t port = id == net::SocketId::kMain ? socket.address.port : socket.extra_ports.at(id);
    if (socket.nat) port = socket.nat->leave(now_, port, to, random_);
    return hops_left(socket, outgoing).value_or(0) >= 0 ? std::optional(port) : std::nullopt;
  }
  if (const auto open = tcp_ports_.find({socket.address.ip, to}); open != tcp_ports_.end())
    return open->second;
  const Socket* const listener = find(to.ip);
  const bool is_hello = buffer_[0] == static_cast<std::uint8_t>(net::DatagramType::kHello);
  if (!is_hello || listener == nullptr || listener->nat || listener->address != to) return std::nullopt;
  const auto port = static_cast<std::uint16_t>(kFirstTcpPort + tcp_ports_.size());
  tcp_ports_[{to.ip, {socket.address.ip, port}}] = to.port;
  return tcp_ports_[{socket.address.ip, to}] = port;
}

void World::send(Socket& socket, const net::Outgoing& outgoing) {
  const std::optional<std::uint16_t> port = source_port(socket, outgoing);
  if (!port) return;
  const Envelope envelope{
      {socket.address.ip, *port}, outgoing.route.remote, outgoing.route.carrier, hops_left(socket, outgoing)};
  Bytes datagram(buffer_.data(), buffer_.data() + outgoing.size);
  NetworkPath& path = *socket.path;
  if ((tap && !tap(envelope.from, envelope.to, datagram)) || path.is_cut) return;
  const std::size_t size = datagram.size() + kIpAndUdpHeaders;
  socket.bytes_sent += size;
  if (datagram.size() < kSymbolSize) socket.control_bytes_sent += size;
  const auto out = path.up.cross(now_, size, path.spec.up_mbit, path.spec, random_);
  if (!out) return;
  if (happens(path.spec.duplication, random_)) {
    schedule(*out + 1ms, [this, envelope, datagram] { arrive(envelope, datagram); });
  }
  schedule(*out, [this, envelope, datagram = std::move(datagram)]() mutable {
    arrive(envelope, std::move(datagram));
  });
}

void World::arrive(const Envelope& envelope, Bytes datagram) {
  const Socket* const socket = find(envelope.to.ip);
  if (socket == nullptr || socket->path->is_cut) return;
  NetworkPath& path = *socket->path;
  const auto out =
      path.down.cross(now_, datagram.size() + kIpAndUdpHeaders, path.spec.down_mbit, path.spec, random_);
  if (!out) return;
  schedule(*out, [this, envelope, datagram = std::move(datagram)]() mutable {
    deliver(envelope, std::move(datagram));
  });
}

void World::deliver(const Envelope& envelope, Bytes datagram) {
  Socket* const socket = find(envelope.to.ip);
  if (socket == nullptr) return;
  net::SocketId id = net::SocketId::kMain;
  if (envelope.carrier == net::Carrier::kUdp) {
    const std::optional<std::uint16_t> port =
        socket->nat ? socket->nat->enter(now_, envelope.to.port, envelope.from) : envelope.to.port;
    if (!port || socket->blocks_udp || envelope.hops_left.value_or(socket->routers()) < socket->routers())
      return;
    if (*port != socket->address.port) {
      const auto extra =
          std::ranges::find(socket->extra_ports, *port, [](const auto& entry) { return entry.second; });
      if (extra == socket->extra_ports.end()) return;
      id = extra->first;
    }
  }
  if (socket->protocol == nullptr) return;
  socket->bytes_received += datagram.size() + kIpAndUdpHeaders;
  const net::Ip local = socket->nat ? net::Ip::from_bytes(kBehindNat) : envelope.to.ip;
  socket->protocol->handle_datagram(now_ + socket->clock_error,
                                    {envelope.from, local, envelope.carrier, net::Circuit::kNone, id},
                                    datagram);
  wake(*socket);
}

void World::inject(const Address& from, const Address& to, Bytes datagram) {
  deliver({from, to}, std::move(datagram));
}

void World::run_for(Duration time) {
  const TimePoint end = now_ + time;
  while (!events_.empty() && events_.front().at <= end) {
    std::ranges::pop_heap(events_, kIsLater);
    const Event event = std::move(events_.back());
    events_.pop_back();
    now_ = event.at;
    event.action();
  }
  now_ = end;
}

bool World::run_until(const std::function<bool()>& done, Duration limit) {
  for (const TimePoint end = now_ + limit; !done(); run_for(1ms)) {
    if (now_ >= end) return false;
  }
  return true;
}

}  // namespace spate::sim
