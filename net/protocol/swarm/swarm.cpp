#include "net/protocol/swarm/swarm.hpp"

#include <cmath>
#include <utility>

#include "net/protocol/base/overloaded.hpp"
#include "net/protocol/crypto/share_proof.hpp"

namespace spate::net {
namespace {

// These limits, and not the size of the swarm, determine a node's memory use and control traffic.
constexpr std::size_t kWantedPeers = 16;
constexpr std::size_t kWantedPeersWhenStarved = 24;
constexpr std::size_t kMaxPeers = 64;

constexpr Duration kSeekMoreAfter = 5s;
constexpr Duration kSeekPeriod = 200ms;
constexpr Duration kSeekPeriodOfSeed = 1s;
constexpr Duration kAskPeriod = 5s;
constexpr Duration kAskPeriodOfMirror = 60s;
constexpr Duration kShortestAskPeriod = 1s;

/// An honest peer names each block once as had and once as taken, and a few again after a Lack.
constexpr std::uint64_t kAnnouncementsPerBlock = 3;
constexpr std::uint64_t kAnnouncementSlack = 65536;

/// Small mirrors count for less, since it takes many of them to make a block.
std::size_t count_connected(const PeerList& peers) {
  double connected = 0;
  for (const auto& peer : peers) {
    const double fraction = peer->source.mirror.part().fraction();
    if (peer->is_responsive()) connected += fraction > 0 ? std::min(1.0, 8 * fraction) : 1;
  }
  return peers.size() >= kMaxPeers ? kMaxPeers : static_cast<std::size_t>(std::ceil(connected));
}

}  // namespace

Swarm::Swarm(const ShareSecret& secret, const NodeResources& resources, std::optional<FetchPolicy> policy)
    : secret_(secret),
      id_{topic_of(secret)},
      resources_(resources),
      upload_(table_, peers_, resources.slots, copies_),
      deliveries_(id_, peers_, resources.work),
      attributes_(id_, peers_, resources.work, policy.has_value()),
      slice_hash_server_({id_, table_, peers_, upload_, resources.slice_tables, resources.work}),
      slice_hash_client_(id_, peers_, resources.work) {
  if (policy) {
    download_.emplace(
        Download::Context{id_, table_, peers_, resources.downlink, resources.work, resources.random},
        *policy);
  }
}

void Swarm::wake() {
  if (!std::exchange(awake_, true)) resources_.wakes.wake(id_);
}

bool Swarm::is_fetching() const { return download_ && (!table_.is_whole || !download_->is_done()); }

bool Swarm::seeks_peers() const {
  return is_fetching() || carries_versions_ || (download_ && download_->policy().is_mirror);
}

void Swarm::carry_versions() {
  carries_versions_ = true;
  addresses_.be_persistent();
  next_seek_ = {};
  wake();
}

void Swarm::set_version(message::Version version) {
  version_ = std::move(version);
  for (const auto& peer : peers_) {
    if (peer->is_proven()) peer->sender.send(*version_);
  }
}

void Swarm::update_blocks(const BlockUpdate& update) {
  table_ = update.table;
  upload_.add_blocks(update.have);
  if (update.damage) upload_.set_damage(*update.damage);
  if (download_) download_->want(update);
  next_seek_ = {};
  wake();
}

Peer& Swarm::add_peer(ChannelSender sender) {
  Peer& peer = *peers_.emplace_back(std::make_unique<Peer>(id_, sender));
  peer.requests.set_pacer(pacer_);
  // Nearly every peer has the head. Asking for it along with the Join saves a round trip.
  note_holding(peer, kHeadBlock);
  wake();
  return peer;
}

Peer* Swarm::admit(Peer& peer) {
  addresses_.on_joined(peer, resources_.random);
  if (message::Peers others = peers_for(peer); !others.addresses.empty() || !others.translated.empty()) {
    peer.sender.send(std::move(others));
  }
  if (version_) peer.sender.send(*version_);
  Peer* leaver = nullptr;
  if (peers_.size() > kMaxPeers) {
    const auto is_useless = [&](const auto& other) {
      return !other->is_responsive() || (!is_fetching() && upload_.is_whole(other->has));
    };
    const auto useless = std::ranges::find_if(peers_, is_useless);
    leaver = useless == peers_.end() ? &peer : useless->get();
  }
  if (leaver == &peer) return leaver;
  // These go before the Haves, so that a receiver cannot finish without knowing of them.
  deliveries_.greet(peer);
  attributes_.greet(peer);
  upload_.greet(peer);
  return leaver;
}

void Swarm::remove_peer(TimePoint now, Peer& peer, Stall reason) {
  if (download_) peer.has.for_each([&](BlockIndex block) { download_->picker().remove_holder(block); });
  deliveries_.on_left(peer, upload_.is_whole(peer.has));
  resources_.slots.remove(peer);
  copies_.remove(peer);
  totals_.add_departed(now, peer);
  addresses_.on_left(now, peer.key(), reason);
  std::erase_if(peers_, [&](const auto& other) { return other.get() == &peer; });
  wake();
}

void Swarm::relocate(Peer& peer, const std::optional<PeerEndpoint>& endpoint) {
  peer.endpoint = endpoint;
  addresses_.on_joined(peer, resources_.random);
}

const Peer* Swarm::find_at(const Address& address) const {
  const auto found = std::ranges::find_if(peers_, [&](const auto& peer) {
    return peer->endpoint && peer->endpoint->address == address && peer->is_responsive();
  });
  return found == peers_.end() ? nullptr : found->get();
}

bool Swarm::handle_symbol(TimePoint now, Peer& peer, const frame::Symbol& symbol) {
  // Symbols that come too late to be of use were still downloaded.
  ++peer.source.totals.symbols;
  peer.source.totals.rate.add(now);
  if (!download_ || !download_->handle_symbol(now, peer, symbol)) return false;
  peer.source.totals.recent_useful.add(now);
  if (!awake_ && !peer.source.was_idle && peer.source.room(now) > 0) wake();
  return true;
}

void Swarm::note_holding(Peer& peer, BlockIndex block) {
  if (table_.is_whole && to_number(block) >= table_.count) return;
  copies_.note_change(block);
  peer.damaged.erase(block);
  peer.salvageable.erase(block);
  if (!peer.has.insert(block) || !download_) return;
  download_->picker().add_holder(block);
  if (download_->lacks(block)) {
    peer.source.exhausted_at = 0;
    wake();
  }
}

void Swarm::note_keeping(Peer& peer, BlockIndex block) {
  if (table_.is_whole && to_number(block) >= table_.count) return;
  copies_.note_change(block);
  if (peer.source.mirror.add(block) && download_ && download_->lacks(block)) {
    peer.source.exhausted_at = 0;
    wake();
  }
}

void Swarm::note_lack(Peer& peer, BlockIndex block) {
  copies_.note_change(block);
  peer.source.mirror.remove(block);
  peer.source.offered.remove(block);
  if (peer.has.erase(block) && download_) download_->picker().remove_holder(block);
}

void Swarm::note_damage(Peer& peer, BlockIndex block, bool salvageable) {
  if (!download_ || (table_.is_whole && to_number(block) >= table_.count)) return;
  peer.damaged.insert(block);
  salvageable ? peer.salvageable.insert(block) : peer.salvageable.erase(block);
}

void Swarm::note_peers(Peer& teller, const message::Peers& told) {
  // Only a list that is due is accepted. Otherwise one peer could fill the address book, and direct our
  // Hellos at any host.
  if (!seeks_peers() || !std::exchange(teller.owes_peers, false)) return;
  for (const Address& address : told.addresses)
    addresses_.add_told({address, false}, teller, resources_.random);
  for (const Address& address : told.translated)
    addresses_.add_told({address, true}, teller, resources_.random);
  next_seek_ = {};
  wake();
}

message::Peers Swarm::peers_for(const Peer& recipient) const {
  message::Peers told;
  for (const Address& address : addresses_.sample(recipient, resources_.random)) {
    const Peer* const peer = find_at(address);
    (peer != nullptr && peer->endpoint->is_translated ? told.translated : told.addresses).push_back(address);
  }
  return told;
}

bool Swarm::handle_message(TimePoint now, Peer& peer, const Message::Body& body) {
  const std::uint64_t most_announced =
      kAnnouncementsPerBlock * (table_.is_whole ? table_.count : kMaxBlockCount) + kAnnouncementSlack;
  const auto each_block = [&](const message::BlockRun& run, auto visit) {
    peer.blocks_announced += run.count;
    if (peer.blocks_announced <= most_announced) run.for_each(visit);
  };
  std::visit(Overloaded{
                 [&](const message::Have& have) {
                   each_block(have, [&](BlockIndex block) {
                     upload_.note_holding(now, peer, block);
                     note_holding(peer, block);
                   });
                 },
                 [&](const message::Taken& taken) {
                   if (download_) {
                     each_block(taken, [&](BlockIndex block) { download_->picker().mark_taken(block); });
                   }
                 },
                 [&](const message::Keeps& keeps) {
                   // A new part costs a pass over all its blocks, 64 at a time.
                   if (keeps.part != peer.source.mirror.part())
                     peer.blocks_announced += peer.source.mirror.blocks().word_count();
                   peer.source.mirror.set_part(keeps.part);
                   each_block(keeps.blocks, [&](BlockIndex block) { note_keeping(peer, block); });
                   peer.source.exhausted_at = 0;
                 },
                 [&](const message::Damaged& damaged) {
                   each_block(damaged.blocks,
                              [&](BlockIndex block) { note_damage(peer, block, damaged.salvageable); });
                 },
                 [&](const message::Lack& lack) { note_lack(peer, lack.block); },
                 [&](const message::Partial& partial) {
                   if (download_ && download_->lacks(partial.block)) {
                     peer.source.offered.add(partial.block, partial.esis);
                   }
                 },
                 [&](const message::Request& request) {
                   upload_.handle_request(now, peer, request,
                                          request.second_hand && download_
                                              ? download_->offered_runs(request.block)
                                              : SharedRuns{});
                 },
                 [&](const message::Stop& stop) { peer.requests.stop(stop); },
                 [&](const message::Finished& finished) {
                   peer.source.on_finished(now, finished);
                   wake();
                 },
                 [&](const message::Wait&) { peer.source.set_waiting(true); },
                 [&](const message::Go&) {
                   peer.source.set_waiting(false);
                   wake();
                 },
                 [&](const message::AskPeers&) {
                   if (now < peer.may_ask_peers_at) return;
                   peer.may_ask_peers_at = now + kShortestAskPeriod;
                   peer.sender.send(peers_for(peer));
                 },
                 [&](const message::Peers& told) { note_peers(peer, told); },
                 [&](const message::AskDone&) { deliveries_.handle_ask(peer); },
                 [&](const message::Done& done) { deliveries_.handle_done(peer, done); },
                 [&](const message::DoneHeard&) { peer.awaits_done = false; },
                 [&](const message::AskAttributes& ask) { attributes_.handle_ask(peer, ask); },
                 [&](const message::Attributes& piece) {
                   attributes_.handle_piece(now, peer, piece);
                   wake();
                 },
                 [&](const message::AskSliceHashes& ask) {
                   slice_hash_server_.handle_ask(peer, ask);
                   wake();
                 },
                 [&](const message::SliceHashes& answer) {
                   slice_hash_client_.handle_answer(peer, answer);
                   wake();
                 },
                 [](const auto& /*for_the_node*/) {},
             },
             body);
  return peer.blocks_announced <= most_announced;
}

std::vector<Dial> Swarm::poll(TimePoint now) {
  awake_ = false;
  std::vector<Dial> dials;
  if (now >= next_seek_) dials = seek_peers(now);
  if (attributes_.is_fetching()) {
    attributes_.poll(now);
    resources_.wakes.schedule(id_, now + kSeekPeriod);
  }
  resources_.wakes.schedule(id_,
                            std::min({next_seek_, slice_hash_server_.poll(now), slice_hash_client_.poll(now),
                                      download_ ? download_->poll(now) : kNever}));
  return dials;
}

std::vector<Dial> Swarm::seek_peers(TimePoint now) {
  if (!seeks_peers()) {
    next_seek_ = addresses_.has_dials_for_seed() ? now + kSeekPeriodOfSeed : kNever;
    return addresses_.take_due(now, peers_, std::nullopt, resources_.random);
  }
  next_seek_ = now + (is_fetching() ? kSeekPeriod : kSeekPeriodOfSeed);
  if (next_ask_ == TimePoint{}) next_ask_ = now;

  const std::size_t connected = count_connected(peers_);
  const std::size_t wanted =
      is_fetching() && download_->starved_for(now) > kSeekMoreAfter ? kWantedPeersWhenStarved : kWantedPeers;
  if (connected > 0 && connected < wanted &&
      now >= next_ask_ + (is_fetching() ? kAskPeriod : kAskPeriodOfMirror)) {
    next_ask_ = now;
    Peer& peer = *peers_[resources_.random.below(peers_.size())];
    peer.owes_peers = true;
    peer.sender.send(message::AskPeers{});
  }
  return addresses_.take_due(now, peers_, wanted - std::min(wanted, connected), resources_.random);
}

void Swarm::add_contact(const Contact& contact, AddressBook::Origin origin) {
  addresses_.add(contact, origin, resources_.random);
  next_seek_ = {};
  wake();
}

void Swarm::add_discovered(const Address& address) {
  addresses_.add_discovered(address, resources_.random);
  next_seek_ = {};
  wake();
}

bool Swarm::needs_source(TimePoint now) const {
  if (!is_fetching()) return false;
  const auto is_direct = [](const auto& peer) {
    return peer->is_proven() && peer->is_responsive() &&
           peer->sender.session->route().carrier != Carrier::kRelay;
  };
  return std::ranges::none_of(peers_, is_direct) ||
         (!download_->is_done() && download_->starved_for(now) > kSeekMoreAfter);
}

Address Swarm::last_address(const PeerKey& key) const {
  const auto peer = std::ranges::find(peers_, key, &Peer::key);
  return peer == peers_.end() ? totals_.last_address(key) : (*peer)->address();
}

SwarmStatus Swarm::status(TimePoint now) const {
  SwarmStatus status;
  totals_.report(now, peers_, status);
  if (table_.is_whole) {
    status.copies = copies_.scarcest(
        peers_, {{&upload_.have()}, {&upload_.kept(), upload_.part().millionths}}, table_.count);
  }
  const bool has_peers = std::ranges::any_of(status.peers, &PeerStatus::connected);
  if (carries_versions_ && !has_peers) addresses_.explain(status);
  if (!is_fetching()) return status;
  status.symbols_pending = download_->symbols_pending();
  if (has_peers) {
    status.stall = download_->stall();
  } else {
    addresses_.explain(status);
  }
  return status;
}

}  // namespace spate::net
