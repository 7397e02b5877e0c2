// Connects a Protocol to real UDP sockets, to TCP on the same port, and to the real clock.
#pragma once

#include <map>
#include <random>

#include "net/io/loop.hpp"
#include "net/io/timer.hpp"
#include "net/io/watchers.hpp"
#include "net/os/send_batch.hpp"
#include "net/os/udp_socket.hpp"
#include "net/protocol/base/protocol.hpp"

namespace spate::net {

class TcpPort;

/// The callbacks may be empty. They may call wake() and flush(), but not destroy the driver.
struct DriverOptions {
  /// Called on every turn, after any datagrams are handled and before the protocol is polled. The owner
  /// collects the protocol's work here.
  Loop::Task after_input;
  /// Called at the end of every turn, to collect work that polling produced.
  Loop::Task after_output;
  /// The fraction of outgoing datagrams to drop at random.
  double simulated_loss = 0;
  /// Also carry datagrams by TCP, and listen for that at the socket's address and port.
  bool tcp = false;
  /// Binds the TCP sockets, as SocketOptions::interface does the UDP one.
  std::string interface;
};

/// A turn begins when datagrams arrive, when the protocol's deadline comes, or on wake(). It reads a bounded
/// batch and sends a bounded batch, so neither direction starves the other, or the rest of the loop.
/// Use it only on the loop's thread. The protocol must outlive the driver.
class UdpDriver {
 public:
  /// The first turn comes by itself. Throws std::system_error if the process has no file descriptors left.
  UdpDriver(Loop& loop, UdpSocket socket, Protocol& protocol, DriverOptions options = {});
  ~UdpDriver();

  [[nodiscard]] const UdpSocket& socket() const { return socket_; }
  /// Returns the error if TCP was requested but listening failed. Outgoing TCP connections still work in that
  /// case.
  [[nodiscard]] std::optional<Error> tcp_error() const;

  /// Schedules a turn. It is cheap, and repeated calls are merged. A Node calls it itself whenever its state
  /// is changed.
  void wake() { next_turn_.schedule(); }

  /// Sends at once what the protocol has ready, such as the messages that close its sessions. It never
  /// blocks, so it gives up if the send buffer fills or the protocol keeps producing datagrams.
  void flush();

 private:
  enum class Output { kIdle, kMore, kBlocked };

  /// A socket that the protocol has asked for, besides the main one.
  struct ExtraSocket {
    explicit ExtraSocket(UdpSocket opened) : socket(std::move(opened)) {}

    UdpSocket socket;
    std::optional<DescriptorWatcher> watcher;
  };

  /// Begins by reading from `readable`, if that is given.
  void run_turn(std::optional<SocketId> readable);
  void receive(SocketId id);
  void update_sockets();
  /// Null if the socket has been closed, or could not be opened.
  [[nodiscard]] UdpSocket* find_socket(SocketId id);
  /// Watches the socket that the batch waits for, and no other, for room to write.
  void watch_blocked_socket();
  Output send_one_batch();
  /// Returns whether the protocol may have more.
  bool fill_batch();
  /// Sends a datagram that cannot go in the batch, because it uses TCP or has a hop limit.
  void send_unbatched(const Outgoing& outgoing, MutableBytes datagram);

  Loop& loop_;
  UdpSocket socket_;
  Protocol& protocol_;
  DriverOptions options_;
  std::minstd_rand random_;
  SendBatch batch_;
  DescriptorWatcher watcher_;
  std::map<SocketId, ExtraSocket> extra_sockets_;
  std::optional<SocketId> blocked_;
  Alarm alarm_;
  NextTurn next_turn_;
  std::unique_ptr<TcpPort> tcp_;  ///< Null without DriverOptions::tcp.
};

}  // namespace spate::net
