// Works out how to join the DHT: which nodes to contact first, and from which of our addresses.
#pragma once

#include <list>

#include "net/discovery/api/options.hpp"
#include "net/discovery/api/status.hpp"
#include "net/discovery/dht/dht.hpp"
#include "net/io/name_lookup.hpp"
#include "net/io/timer.hpp"
#include "net/os/binding.hpp"

namespace spate::net {

/// Use it only on the loop's thread. The callback never runs from inside one of its methods.
class DhtBootstrap {
 public:
  /// The options to join with, or the reason why joining is impossible.
  using Outcome = tl::expected<Dht::JoinOptions, DhtStatus>;

  /// If `bootstrap` is empty, the public bootstrap nodes are used.
  DhtBootstrap(Loop& loop, Binding binding, const std::vector<HostAndPort>& bootstrap,
               const std::filesystem::path& state, std::function<void(Outcome)> callback);

  /// Resolves the bootstrap nodes' names, and then calls back. It calls back sooner if the lookups are slow
  /// and other nodes are known.
  void search();
  /// Our addresses from which the nodes that are known can be reached now, one for each family.
  [[nodiscard]] std::vector<InterfaceAddress> sources() const;
  [[nodiscard]] bool is_private() const { return is_private_; }
  [[nodiscard]] const std::filesystem::path& known_nodes_file() const { return known_path_; }

 private:
  struct Host {
    HostAndPort node;
    std::vector<Address> addresses;
    std::unique_ptr<NameLookup> lookup;
  };

  void look_up(Host& host);
  void conclude();
  [[nodiscard]] bool is_looking_up() const;
  [[nodiscard]] std::vector<Address> bootstrap_addresses() const;

  Loop& loop_;
  Binding binding_;
  bool is_private_;
  std::filesystem::path known_path_;
  std::function<void(Outcome)> callback_;
  std::list<Host> hosts_;
  std::vector<Address> known_;
  DhtStatus failure_;
  bool is_searching_ = false;
  Timer lookup_timeout_;
};

}  // namespace spate::net
