#include "net/protocol/node/swarm_registry.hpp"

#include "net/protocol/crypto/share_proof.hpp"

namespace spate::net {

Swarm* SwarmRegistry::add_share(const ShareSecret& secret, std::optional<FetchPolicy> policy) {
  std::unique_ptr<Swarm>& swarm = swarms_[SwarmId{topic_of(secret)}];
  if (swarm) return nullptr;
  swarm = std::make_unique<Swarm>(secret, resources_, policy);
  return swarm.get();
}

void SwarmRegistry::remove_share(TimePoint now, const SwarmId& share) {
  const PeerList& peers = swarm(share).peers();
  while (!peers.empty()) dismiss(now, *peers.back());

  swarms_.erase(share);
}

void SwarmRegistry::poll(TimePoint now) {
  while (true) {
    if (const std::optional<DialOutcome> result = nat_->poll(now)) {
      handle_dial_result(now, *result);
      continue;
    }
    const std::optional<SwarmId> share = resources_.wakes.pop_due(now);
    if (!share) return;
    if (!swarms_.contains(*share)) continue;
    for (const Dial& dial : swarm(*share).poll(now)) nat_->dial(now, dial);
  }
}

void SwarmRegistry::handle_dial_result(TimePoint now, const DialOutcome& result) {
  Connection* const connection = result.key ? connections_->find(*result.key) : nullptr;
  for (const auto& [share, swarm] : swarms_) {
    AddressBook& addresses = swarm->addresses();
    if (!addresses.is_dialling(result.contact)) continue;
    if (connection != nullptr) {
      addresses.on_answered(result.contact, *result.key);
      join_once(*swarm, *connection);
    } else {
      addresses.on_failed(now, result.contact, result.failure);
    }
  }
}

Swarm* SwarmRegistry::find(const ShareSecret& secret) const {
  const auto found = swarms_.find(SwarmId{topic_of(secret)});
  return found == swarms_.end() ? nullptr : found->second.get();
}

void SwarmRegistry::join_once(Swarm& swarm, Connection& connection) {
  if (connection.find(swarm.id()) == nullptr) join(swarm, connection);
}

Peer& SwarmRegistry::join(Swarm& swarm, Connection& connection) {
  const Session& session = connection.session();
  const ChannelSender sender = connection.new_sender();
  nat_->greet(connection);
  sender.send(
      message::Join{swarm.id().topic, prove_share(swarm.secret(), session.role(), session.handshake_hash())});
  Peer& peer = swarm.add_peer(sender);
  connection.attach(peer);
  return peer;
}

void SwarmRegistry::deliver(TimePoint now, Connection& connection, const Inbox& inbox) {
  // A lane's last symbol shares a packet with its Finished, and the head's first with the Join.
  const auto is_finished = [](const Message& message) {
    return std::holds_alternative<message::Finished>(message.body);
  };
  const auto first_finished = std::ranges::find_if(inbox.messages, is_finished);
  const auto handle = [&](const Message& message) { handle_message(now, connection, message); };

  std::for_each(inbox.messages.begin(), first_finished, handle);
  deliver_symbols(now, connection, inbox.symbols);
  std::for_each(first_finished, inbox.messages.end(), handle);
}

void SwarmRegistry::deliver_symbols(TimePoint now, Connection& connection,
                                    std::span<const frame::Symbol> symbols) const {
  Peer* peer = nullptr;
  Swarm* its_swarm = nullptr;
  for (const frame::Symbol& symbol : symbols) {
    if (peer == nullptr || peer->their_channel != symbol.channel) {
      peer = connection.find_by_their(symbol.channel);
      if (peer == nullptr) continue;
      its_swarm = &swarm(peer->share);
    }
    if (its_swarm->handle_symbol(now, *peer, symbol)) connection.flow().received.add(now);
  }
}

void SwarmRegistry::handle_message(TimePoint now, Connection& connection, const Message& message) {
  if (!connection.session().is_open()) return;
  if (const auto* const join = std::get_if<message::Join>(&message.body)) {
    return handle_join(now, connection, message.channel, *join);
  }
  if (message.channel == Channel{} && nat_->handle_message(now, connection, message.body)) {
    if (std::holds_alternative<message::Seen>(message.body)) locate(connection);
    return;
  }
  if (std::holds_alternative<message::Refuse>(message.body)) {
    if (Peer* const peer = connection.find_by_our(message.channel)) remove(now, *peer, Stall::kUnknownShare);
    return;
  }
  // A channel has a peer only after a valid Join, so everything below requires proof of the link.
  Peer* const peer = connection.find_by_their(message.channel);
  if (peer == nullptr) return;
  if (std::holds_alternative<message::Leave>(message.body)) return remove(now, *peer, Stall::kQueued);
  if (const auto* const introduce = std::get_if<message::Introduce>(&message.body)) {
    const Peer* const callee = introduce->callee ? swarm(peer->share).find_at(*introduce->callee) : nullptr;
    return nat_->introduce(now, connection, introduce->call,
                           callee != nullptr ? connections_->find(callee->sender.session->id()) : nullptr);
  }
  if (!swarm(peer->share).handle_message(now, *peer, message.body)) return connection.session().close();
  connection.serve(*peer);
}

void SwarmRegistry::handle_join(TimePoint now, Connection& connection, Channel theirs,
                                const message::Join& join) {
  const Session& session = connection.session();
  if (connection.find_by_their(theirs) != nullptr) return connection.session().close();
  const auto found = swarms_.find(SwarmId{join.topic});
  if (found == swarms_.end() || !check_share_proof(join.proof, found->second->secret(), other(session.role()),
                                                   session.handshake_hash())) {
    return connection.refuse(theirs);
  }

  Swarm& swarm = *found->second;
  Peer* peer = connection.find(swarm.id());
  if (peer == nullptr) peer = &this->join(swarm, connection);
  const bool is_new = !peer->is_proven();
  connection.bind(*peer, theirs);
  peer->endpoint = nat_->endpoint(connection);
  nat_->count_vote(connection);
  if (Peer* const leaver = is_new ? swarm.admit(*peer) : nullptr) dismiss(now, *leaver);
}

void SwarmRegistry::locate(Connection& connection) {
  const std::optional<PeerEndpoint> endpoint = nat_->endpoint(connection);
  for (const auto& [share, peer] : connection.peers()) {
    if (peer->is_proven()) swarm(share).relocate(*peer, endpoint);
  }
}

void SwarmRegistry::dismiss(TimePoint now, Peer& peer) {
  peer.sender.send(message::Leave{});
  remove(now, peer, Stall::kQueued);
}

void SwarmRegistry::remove(TimePoint now, Peer& peer, Stall reason) {
  connections_->find(peer.sender.session->id())->detach(now, peer);
  swarm(peer.share).remove_peer(now, peer, reason);
}

void SwarmRegistry::drop(TimePoint now, Connection& connection) {
  const Session& session = connection.session();
  const Stall reason = connections_->is_banned(session.peer()) ? Stall::kBanned : Stall::kNoAnswer;
  // A peer that we dialled may be unable to dial us. So if the session ended only because its keys were used
  // up, even a seed dials again.
  const bool dials_again = session.has_exhausted_keys() && session.role() == Role::kInitiator;
  while (!connection.peers().empty()) {
    Peer& peer = *connection.peers().begin()->second;
    if (dials_again && peer.endpoint) swarm(peer.share).add_discovered(peer.endpoint->address);
    remove(now, peer, reason);
  }
}

}  // namespace spate::net
