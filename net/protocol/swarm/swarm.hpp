// One share's swarm: who is in it, and the routing of what they say to the download and the upload.
#pragma once

#include "net/protocol/base/random.hpp"
#include "net/protocol/base/wake_queue.hpp"
#include "net/protocol/download/download.hpp"
#include "net/protocol/peer/copy_counter.hpp"
#include "net/protocol/reuse/slice_hash_client.hpp"
#include "net/protocol/reuse/slice_hash_server.hpp"
#include "net/protocol/swarm/address_book.hpp"
#include "net/protocol/swarm/attribute_exchange.hpp"
#include "net/protocol/swarm/delivery_reports.hpp"
#include "net/protocol/swarm/peer_totals.hpp"
#include "net/protocol/upload/upload.hpp"
#include "net/protocol/wire/frame.hpp"

namespace spate::net {

/// What a node lends to all its swarms.
struct NodeResources {
  Random& random;
  WorkQueue& work;
  WakeQueue<SwarmId>& wakes;
  Downlink& downlink;
  UploadSlots& slots;
  SliceTableCache& slice_tables;
};

class Swarm {
 public:
  /// Without a policy it only serves.
  Swarm(const ShareSecret& secret, const NodeResources& resources, std::optional<FetchPolicy> policy);
  Swarm(const Swarm&) = delete;
  Swarm& operator=(const Swarm&) = delete;

  [[nodiscard]] const SwarmId& id() const { return id_; }
  [[nodiscard]] const ShareSecret& secret() const { return secret_; }
  [[nodiscard]] const PeerList& peers() const { return peers_; }
  [[nodiscard]] AddressBook& addresses() { return addresses_; }
  [[nodiscard]] Upload& upload() { return upload_; }
  [[nodiscard]] DeliveryReports& deliveries() { return deliveries_; }
  [[nodiscard]] AttributeExchange& attributes() { return attributes_; }
  [[nodiscard]] SliceHashServer& slice_hash_server() { return slice_hash_server_; }
  [[nodiscard]] SliceHashClient& slice_hash_client() { return slice_hash_client_; }
  [[nodiscard]] SharePacer& pacer() { return pacer_; }
  /// Null if it only serves.
  [[nodiscard]] Download* download() { return download_ ? &*download_ : nullptr; }

  void update_blocks(const BlockUpdate& update);
  void add_contact(const Contact& contact, AddressBook::Origin origin);
  void add_discovered(const Address& address);

  /// Makes it a version swarm, which has no blocks and never stops looking for peers.
  void carry_versions();
  /// Sends a record to every peer, and to each that joins later.
  void set_version(message::Version version);

  /// Adds a peer that is yet to prove that it holds the link.
  Peer& add_peer(ChannelSender sender);

  /// Greets a peer that has proven itself. If the swarm is then over its size, returns who should leave.
  [[nodiscard]] Peer* admit(Peer& peer);
  void remove_peer(TimePoint now, Peer& peer, Stall reason);

  void relocate(Peer& peer, const std::optional<PeerEndpoint>& endpoint);
  /// The proven peer that we would tell others to look for at `address`, or null.
  [[nodiscard]] const Peer* find_at(const Address& address) const;

  /// Returns whether the symbol was of use.
  bool handle_symbol(TimePoint now, Peer& peer, const frame::Symbol& symbol);

  /// Returns false if the peer has broken the protocol.
  [[nodiscard]] bool handle_message(TimePoint now, Peer& peer, const Message::Body& body);

  /// Does what is due, and returns whom to dial.
  [[nodiscard]] std::vector<Dial> poll(TimePoint now);
  void wake();

  /// Whether it is fetching, and has no direct peer or has had nothing from its peers for a while.
  [[nodiscard]] bool needs_source(TimePoint now) const;
  [[nodiscard]] Address last_address(const PeerKey& key) const;
  [[nodiscard]] SwarmStatus status(TimePoint now) const;
  [[nodiscard]] const CopyCounter& copy_counter() const { return copies_; }

 private:
  [[nodiscard]] bool is_fetching() const;
  /// A mirror keeps looking for peers, so that it can report how many copies exist and pass their addresses
  /// on.
  [[nodiscard]] bool seeks_peers() const;
  void note_keeping(Peer& peer, BlockIndex block);
  void note_holding(Peer& peer, BlockIndex block);
  void note_lack(Peer& peer, BlockIndex block);
  void note_damage(Peer& peer, BlockIndex block, bool salvageable);
  void note_peers(Peer& teller, const message::Peers& told);
  [[nodiscard]] message::Peers peers_for(const Peer& recipient) const;
  [[nodiscard]] std::vector<Dial> seek_peers(TimePoint now);

  ShareSecret secret_;
  SwarmId id_;
  NodeResources resources_;
  BlockTable table_;
  PeerList peers_;
  AddressBook addresses_;
  PeerTotals totals_;
  mutable CopyCounter copies_;  ///< status() brings it up to date.
  Upload upload_;
  DeliveryReports deliveries_;
  AttributeExchange attributes_;
  SliceHashServer slice_hash_server_;
  SliceHashClient slice_hash_client_;
  SharePacer pacer_;
  std::optional<Download> download_;
  bool carries_versions_ = false;
  std::optional<message::Version> version_;
  bool awake_ = false;
  TimePoint next_seek_;
  TimePoint next_ask_;
};

}  // namespace spate::net
