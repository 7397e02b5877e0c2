// Finds addresses for one share: from the names of its peers, and by discovery.
#pragma once

#include <list>

#include "app/engine/base/context.hpp"
#include "app/engine/network/name_watch.hpp"

namespace spate::storage {
struct Link;
}

namespace spate::app {

class PeerFinder {
 public:
  /// `swarm` must outlive it.
  PeerFinder(const Context& context, const ShareSecret& secret, net::PeerAddresses& swarm);
  PeerFinder(const PeerFinder&) = delete;
  PeerFinder& operator=(const PeerFinder&) = delete;
  ~PeerFinder();

  /// Adds a peer to try. If `short_id` is given, `name` is the relay at which that peer is registered.
  void add(const PeerName& name, net::PeerAddresses::Origin origin,
           const std::optional<ShortPeerId>& short_id = {});
  /// Adds the addresses and relays of a link, and the sharer to call through the DHT.
  void add_link(const storage::Link& link);
  void set_interest(net::Interest interest);

 private:
  struct Entry {
    net::PeerAddresses::Origin origin{};
    std::optional<ShortPeerId> short_id;
    bool has_notified = false;
  };

  void use(Entry& entry, const NameWatch::Answer& answer);

  const Context* context_;
  ShareSecret secret_;
  net::PeerAddresses* swarm_;
  std::optional<ShortPeerId> sharer_;
  std::list<NameWatch> names_;
};

}  // namespace spate::app
