// IP addresses as plain values, free of the system's socket types.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "storage/base/bytes.hpp"

namespace spate::net {

/// An IPv6 address, or an IPv4 address in its mapped form, ::ffff:a.b.c.d.
class Ip {
 public:
  /// The unspecified IPv6 address.
  constexpr Ip() = default;

  /// From 4 or 16 bytes in network order; any other length gives the unspecified address.
  [[nodiscard]] static Ip from_bytes(ByteView bytes);

  /// From "192.0.2.1" or "2001:db8::1".
  [[nodiscard]] static std::optional<Ip> parse(std::string_view text);

  /// 4 or 16 bytes in network order.
  [[nodiscard]] ByteView bytes() const { return ByteView(mapped_).subspan(is_v4() ? 12 : 0); }
  [[nodiscard]] const std::array<std::uint8_t, 16>& mapped() const { return mapped_; }
  [[nodiscard]] std::string to_string() const;
  /// What one subscriber is likely to hold, for limits on each: an IPv4 address, or an IPv6 /64.
  [[nodiscard]] Ip host() const;

  [[nodiscard]] bool is_v4() const;
  [[nodiscard]] bool is_unspecified() const;
  [[nodiscard]] bool is_loopback() const;
  [[nodiscard]] bool is_link_local() const;
  /// For use within one site or one provider: RFC 1918, RFC 6598 and RFC 4193.
  [[nodiscard]] bool is_private() const;
  /// Multicast, broadcast and reserved addresses, where no peer can be.
  [[nodiscard]] bool is_group() const;

  friend auto operator<=>(const Ip&, const Ip&) = default;

 private:
  std::array<std::uint8_t, 16> mapped_{};
};

struct Address {
  Ip ip;
  std::uint16_t port = 0;

  /// From "192.0.2.1:7400" or "[2001:db8::1]:7400".
  [[nodiscard]] static std::optional<Address> parse(std::string_view text);
  [[nodiscard]] std::string to_string() const;

  friend auto operator<=>(const Address&, const Address&) = default;
};

/// What carries a datagram, the best first.
enum class Carrier : std::uint8_t { kUdp, kTcp, kRelay };

/// The number that a relay gave to one end of a pair that it forwards for.
enum class Circuit : std::uint32_t { kNone };

/// One of a node's UDP sockets. All but the main one are opened for hole punching.
enum class SocketId : std::uint32_t { kMain };

/// The two ends of a datagram, and the way between them.
struct Route {
  Address remote;  ///< The relay's, if there is one.
  /// Which of our addresses the peer wrote to, so that the reply comes from it. Unspecified lets the
  /// system choose.
  Ip local;
  Carrier carrier = Carrier::kUdp;
  Circuit circuit = Circuit::kNone;   ///< Only with Carrier::kRelay, which a driver never sees.
  SocketId socket = SocketId::kMain;  ///< Only with Carrier::kUdp.

  /// Whether the two differ at most in our own address.
  [[nodiscard]] bool has_same_remote(const Route& other) const {
    return remote == other.remote && carrier == other.carrier && circuit == other.circuit &&
           socket == other.socket;
  }

  friend auto operator<=>(const Route&, const Route&) = default;
};

}  // namespace spate::net
