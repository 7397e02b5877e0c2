#include "net/protocol/node/joined_swarm.hpp"

namespace spate::net {

Swarm& JoinedSwarm::change_swarm() {
  node_.protocol.wake_driver();
  return *swarm_;
}

Download& JoinedSwarm::change_download() {
  change_swarm().wake();  // so that it plans again
  return *swarm_->download();
}

void JoinedSwarm::add_address(const Address& address, Origin origin) {
  if (origin == Origin::kDiscovery) return change_swarm().add_discovered(address);
  change_swarm().add_contact(
      {address}, origin == Origin::kUser ? AddressBook::Origin::kUser : AddressBook::Origin::kHint);
}

void JoinedSwarm::add_relayed(const Address& relay, const ShortPeerId& peer) {
  change_swarm().add_contact({relay, peer}, AddressBook::Origin::kHint);
}

void JoinedSwarm::update_blocks(const BlockUpdate& update) {
  if (update.damage) node_.cache.drop_from(id(), BlockIndex{update.table.count});
  change_swarm().update_blocks(update);
}

void JoinedSwarm::keep_part(const MirrorPart& part, const BlockSet& blocks) {
  blocks.for_each([&](BlockIndex block) { node_.cache.forget(id(), block); });
  change_swarm().upload().keep(part, blocks);
}

void JoinedSwarm::set_limits(const Limits& limits) {
  change_swarm().pacer().set_limit(limits.up);
  if (swarm_->download() != nullptr) change_download().set_limit(limits.down);
}

BlockSet JoinedSwarm::offered_among(const BlockSet& blocks) const {
  BlockSet offered;
  for (std::size_t index = 0; index < blocks.word_count(); ++index) {
    std::uint64_t bits = 0;
    for (const auto& peer : swarm_->peers()) {
      if (!peer->is_proven() || !peer->is_responsive()) continue;
      bits |= peer->has.word(index) | peer->source.mirror.blocks().word(index) | peer->damaged.word(index);
    }
    BlockSet::for_each_in_word(index, bits & blocks.word(index),
                               [&](BlockIndex block) { offered.insert(block); });
  }
  return offered;
}

void JoinedSwarm::ask_slice_hashes(std::vector<SliceQuery> queries) {
  change_swarm().slice_hash_client().ask(std::move(queries));
  swarm_->wake();
}

SwarmStatus JoinedSwarm::status(TimePoint now) const {
  SwarmStatus status = swarm_->status(now);
  if (status.stall == Stall::kNoAddresses || status.stall == Stall::kNoAnswer)
    status.meeting = node_.meetings.status(swarm_->secret());
  return status;
}

std::vector<BlockFill> JoinedSwarm::fills() const {
  return swarm_->download() != nullptr ? swarm_->download()->fills() : std::vector<BlockFill>{};
}

void JoinedSwarm::handle_block_read(const work::Read& read, std::shared_ptr<const ServedBlock> block) {
  Swarm& swarm = change_swarm();
  if (!block) swarm.upload().withdraw(read.block);
  node_.cache.fill({id(), read.block, read.repair}, std::move(block));
  for (const auto& peer : swarm.peers()) {
    if (!peer->requests.is_idle()) peer->sender.session->wake();
  }
}

void JoinedSwarm::handle_decoded(TimePoint now, const DecodeResult& result, bool servable) {
  for (const PeerKey& liar : result.liars) {
    if (!is_banned(liar))
      node_.work.push_back({id(), work::Ban{liar, swarm_->last_address(liar), result.block}});
    ban(now, liar);
  }
  change_download().handle_decoded(now, result);
  if (result.outcome == DecodeResult::Outcome::kVerified && servable)
    swarm_->upload().add_block(result.block);
}

void JoinedSwarm::handle_symbols_loaded(BlockIndex block, SharedRuns runs) {
  std::erase_if(runs, [&](const auto& run) { return is_banned(run->sender.key); });
  change_download().handle_loaded(block, runs);
}

void JoinedSwarm::handle_slice_table(BlockIndex block, Bytes table) {
  change_swarm().slice_hash_server().handle_table(block, std::move(table));
  swarm_->wake();
}

void JoinedSwarm::ban(TimePoint now, const PeerKey& key) {
  if (!node_.connections.ban(key)) return;
  node_.protocol.wake_driver();
  if (Connection* const connection = node_.connections.find(key)) node_.swarms.drop(now, *connection);
  for (const auto& [other, swarm] : node_.swarms.swarms()) {
    if (swarm->download() == nullptr) continue;
    swarm->wake();
    swarm->download()->drop_liar(key);
  }
}

Placement JoinedSwarm::place(TimePoint now, BlockIndex block, SymbolRun run) {
  if (is_banned(run.sender.key)) return Placement::kDropped;
  const Placement placement = change_download().place(now, block, run, handler_->can_store());
  if (placement == Placement::kToStore) handler_->store(block, std::move(run));
  return placement;
}

std::optional<Assignment> JoinedSwarm::assign(TimePoint now, const PeerKey& sender, std::uint32_t most,
                                              const BlockSet& skip) {
  return is_banned(sender) ? std::nullopt : change_download().assign(now, sender, most, skip);
}

void JoinedSwarm::release(const PeerKey& sender, const Assignment& assignment) {
  change_download().release(sender, assignment);
}

TimePoint JoinedSwarm::book(TimePoint now, std::size_t bytes) {
  return swarm_->download()->book_stream(now, bytes);
}

}  // namespace spate::net
