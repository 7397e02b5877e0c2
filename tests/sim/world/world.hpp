// A network in virtual time. Everything that happens in it follows from its seed.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <vector>

#include "net/protocol/base/protocol.hpp"
#include "tests/sim/world/nat.hpp"

namespace spate::sim {

using net::Address;

class World;

/// Plugs a Protocol into the world, as the UDP driver does into the real one.
struct Socket {
  Address address;
  NetworkPath* path = nullptr;
  net::Protocol* protocol = nullptr;  ///< Null while its process is down.
  Duration clock_error{};
  /// Called after each poll, for the owner to collect the protocol's work.
  std::function<void()> after_poll;
  std::uint64_t bytes_sent = 0;  ///< IP headers included, as for bytes_received.
  std::uint64_t bytes_received = 0;
  std::uint64_t control_bytes_sent = 0;  ///< In datagrams too small to hold a symbol.
  TimePoint poll_at = net::kNever;
  /// With one, `address` is the router's, and TCP cannot connect to it.
  std::optional<Nat> nat;
  bool blocks_udp = false;
  /// The ports of the further UDP sockets that the protocol has opened.
  std::map<net::SocketId, std::uint16_t> extra_ports;

  /// The routers that are its own. A host with no NAT still has one.
  [[nodiscard]] int routers() const { return nat ? nat->spec.layers : 1; }
};

class World {
 public:
  /// Sees each datagram as it leaves its host's network. It may change it, or return false to drop it.
  using Tap = std::function<bool(const Address& from, const Address& to, Bytes& datagram)>;

  explicit World(std::uint64_t seed);

  [[nodiscard]] TimePoint now() const { return now_; }
  [[nodiscard]] double seconds() const { return net::to_seconds(now_ - start_); }
  [[nodiscard]] std::mt19937_64& random() { return random_; }

  /// Both live as long as the world. Sockets on one path share its queues.
  NetworkPath& add_path(const PathSpec& spec) { return paths_.emplace_back(NetworkPath{spec}); }
  Socket& add_socket(NetworkPath& path);

  /// Gives a socket a new address, or only a new port. What is sent to the old one is lost.
  void move(Socket& socket, bool keep_host);

  /// Polls the socket's protocol now.
  void wake(Socket& socket) { schedule_poll(socket, now_); }
  void after(Duration delay, std::function<void()> action) { schedule(now_ + delay, std::move(action)); }

  /// Delivers a datagram at once, bypassing the paths, from any source address.
  void inject(const Address& from, const Address& to, Bytes datagram);

  void run_for(Duration time);

  /// Checks `done` every virtual millisecond. Returns whether it came true within `limit`.
  [[nodiscard]] bool run_until(const std::function<bool()>& done, Duration limit);

  Tap tap;

  /// One router stands between any two hosts' own, unless the world is flat.
  bool is_flat = false;

  /// Real timers are late, and real processes take a moment to wake. More of it makes hosts work in larger
  /// batches, which makes them slower and the simulation faster.
  Duration wake_latency = 50us;

 private:
  struct Event {
    TimePoint at;
    std::uint64_t serial = 0;
    std::function<void()> action;
  };

  struct Envelope {
    Address from;
    Address to;
    net::Carrier carrier = net::Carrier::kUdp;
    /// If it has a hop limit: how many of the receiver's own routers it can pass.
    std::optional<int> hops_left;
  };

  void schedule(TimePoint at, std::function<void()> action);
  void schedule_poll(Socket& socket, TimePoint at);
  void poll_socket(Socket& socket);
  void change_sockets(Socket& socket);
  [[nodiscard]] std::optional<int> hops_left(const Socket& socket, const net::Outgoing& outgoing) const;
  /// The port that a datagram has once it is on its way, if it gets that far.
  [[nodiscard]] std::optional<std::uint16_t> source_port(Socket& socket, const net::Outgoing& outgoing);
  void send(Socket& socket, const net::Outgoing& outgoing);
  void arrive(const Envelope& envelope, Bytes datagram);
  void deliver(const Envelope& envelope, Bytes datagram);
  [[nodiscard]] Socket* find(const net::Ip& ip) const;
  [[nodiscard]] Address new_address();

  std::mt19937_64 random_;
  TimePoint start_;
  TimePoint now_;
  std::vector<Event> events_;  ///< A heap.
  std::uint64_t next_serial_ = 0;
  std::deque<NetworkPath> paths_;
  std::deque<Socket> sockets_;
  std::map<net::Ip, Socket*> by_ip_;
  /// The local port of each end of a TCP connection. Of TCP, only who can connect to whom is simulated.
  std::map<std::pair<net::Ip, Address>, std::uint16_t> tcp_ports_;
  std::uint32_t next_host_ = 0;
  std::uint32_t sockets_opened_ = 0;
  Bytes buffer_ = Bytes(net::kMaxBundleSize);
};

}  // namespace spate::sim
