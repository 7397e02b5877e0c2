// Everything that an engine knows about its network connectivity.
#pragma once

#include "net/discovery/api/status.hpp"
#include "net/os/binding.hpp"
#include "net/protocol/api/nat_status.hpp"

namespace spate::app {

struct NetworkReport {
  net::Binding binding;
  bool has_fallback_port = false;  ///< The default port was taken.
  /// Where the socket can be reached, as a link would name it.
  std::vector<net::Address> addresses;
  std::string tcp_problem;
  net::DiscoveryStatus discovery;
  net::NatStatus reach;
  bool is_looking_up_relays = false;
  std::vector<std::string> relay_problems;  ///< One for each relay whose name did not resolve.
  bool is_listed_relay = false;
  std::size_t listed_relays = 0;  ///< How many of those that the DHT lists are known, and may be used.

  /// Whether every probe has either had an answer or given up.
  [[nodiscard]] bool is_settled() const;
};

}  // namespace spate::app
