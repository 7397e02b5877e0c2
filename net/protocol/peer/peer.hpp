// One member of one share's swarm, as we know it.
#pragma once

#include <list>

#include "net/protocol/peer/contact.hpp"
#include "net/protocol/peer/request_queue.hpp"
#include "net/protocol/peer/source.hpp"

namespace spate::net {

struct Peer {
  Peer(const SwarmId& share_id, ChannelSender to_peer)
      : share(share_id), sender(to_peer), source(to_peer), requests(to_peer) {}

  [[nodiscard]] const PeerKey& key() const { return sender.session->peer(); }
  [[nodiscard]] const Address& address() const { return sender.session->address(); }
  [[nodiscard]] bool is_responsive() const { return sender.session->is_responsive(); }

  /// Whether it has shown that it holds the link. Until then it is told nothing and given nothing.
  [[nodiscard]] bool is_proven() const { return their_channel.has_value(); }

  SwarmId share;
  ChannelSender sender;
  std::optional<Channel> their_channel;
  std::optional<PeerEndpoint> endpoint;  ///< Nothing if we know of no address at which it listens.
  BlockSet has;
  BlockSet damaged;      ///< What it has said that it cannot serve.
  BlockSet salvageable;  ///< The damaged packs that we have not yet salvaged from it.
  BlockSet salvaging;    ///< Those that we are salvaging from it now.
  /// Counts repeats too. It is capped, to bound the work that the peer can cause.
  std::uint64_t blocks_announced = 0;
  TimePoint slot_given_at;  ///< When it last got an upload slot.
  TimePoint may_ask_peers_at;
  bool owes_peers = true;       ///< One list of addresses is due on joining, and one after each AskPeers.
  bool spreads_slowly = false;  ///< Set by SpreadWatch.
  bool awaits_done = false;   ///< It has asked to be told when we finish, and has not confirmed that it was.
  bool is_delivered = false;  ///< It has told us that it has finished.
  /// The size of the attributes that it offers, or 0 if it has failed to send them.
  std::optional<std::uint32_t> attributes_size;
  std::size_t attribute_bytes_sent = 0;
  bool has_ignored_slice_ask = false;
  std::list<message::AskSliceHashes> slice_asks;  ///< Those of its queries that we have yet to answer.
  Source source;                                  ///< What we ask of it.
  RequestQueue requests;                          ///< What it asks of us.
};

using PeerList = std::vector<std::unique_ptr<Peer>>;

/// Whether a peer that we can reach has the block whole.
[[nodiscard]] bool has_whole_source(const PeerList& peers, BlockIndex block);

/// Whether any symbol of the block is on its way.
[[nodiscard]] bool is_expecting(const PeerList& peers, BlockIndex block);

}  // namespace spate::net
