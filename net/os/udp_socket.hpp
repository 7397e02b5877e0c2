// A UDP socket that never blocks, and moves many datagrams with each system call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "net/os/send_batch.hpp"
#include "net/protocol/base/address.hpp"
#include "storage/base/result.hpp"
#include "storage/os/descriptor.hpp"

namespace spate::net {

inline constexpr std::uint16_t kDefaultPort = 7474;

struct SocketOptions {
  /// Use GSO and GRO where the system has them.
  bool offload = true;
  /// The buffer size to request for each direction. Linux limits it to rmem_max and wmem_max.
  int buffer_size = 8 << 20;
  /// If not empty, the socket uses only this network interface, even if it later disappears.
  std::string interface;
};

/// Use it on one thread at a time.
class UdpSocket {
 public:
  using Receiver = std::function<void(const Route& route, MutableBytes datagram)>;

  /// Binds to `listen`. `[::]` accepts both families, `0.0.0.0` only IPv4, and port 0 means any free port.
  /// Without `listen`, it binds to all addresses on kDefaultPort, or on a free port if that is taken.
  [[nodiscard]] static Result<UdpSocket> open(const std::optional<Address>& listen,
                                              const SocketOptions& options = {});

  /// Takes over a socket that is already bound.
  UdpSocket(storage::Descriptor descriptor, const SocketOptions& options);
  /// Opens another socket on the same IP address and interface, at any free port. The two share their
  /// buffers, so neither may be used from the other's Receiver.
  [[nodiscard]] std::optional<UdpSocket> open_sibling() const;
  UdpSocket(UdpSocket&& other) noexcept;
  ~UdpSocket();

  /// The bound address, including the port that the system chose.
  [[nodiscard]] const Address& address() const { return address_; }
  [[nodiscard]] int descriptor() const { return descriptor_.get(); }
  /// Whether it supports the address family of `ip`.
  [[nodiscard]] bool can_reach(const Ip& ip) const;
  /// Whether it sends with GSO. False if GSO was not requested, is not supported, or has failed.
  [[nodiscard]] bool segments() const { return segments_; }
  /// The size that the system granted. The kernel's own bookkeeping counts against it, which can halve the
  /// usable space.
  [[nodiscard]] std::size_t receive_buffer_size() const;

  /// Passes waiting datagrams to `receiver` until none is left, or at least `enough` have been passed. A
  /// bundle counts as several.
  void receive(std::size_t enough, const Receiver& receiver);

  /// Sends the datagrams at the front of `batch` whose routes name the same socket as the first. Returns
  /// false if the send buffer filled first. A datagram that the system refuses for any other reason is
  /// dropped, as it might have been further along the path.
  bool send(SendBatch& batch);

  /// Sends one datagram at once, with a time to live of `hop_limit`, so that it passes only a few routers. It
  /// is dropped if the system refuses it.
  void send_with_hop_limit(const Address& remote, MutableBytes datagram, std::uint8_t hop_limit) const;

 private:
  struct Scratch;

  UdpSocket(storage::Descriptor descriptor, SocketOptions options, std::shared_ptr<Scratch> scratch);

  /// Sends from the front of `datagrams`, and returns how many were sent. If that is 0, errno says why.
  std::size_t send_some(std::span<const SendBatch::Datagram> datagrams);
  void recover(SendBatch& batch, int error);

  storage::Descriptor descriptor_;
  Address address_;
  bool segments_ = false;
  SocketOptions options_;
  std::shared_ptr<Scratch> scratch_;
};

}  // namespace spate::net
