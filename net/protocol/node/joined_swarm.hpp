// Carries out a host's calls about one share, on that share's swarm and on what all swarms have in common.
#pragma once

#include "net/protocol/api/swarm_handle.hpp"
#include "net/protocol/meeting/meetings.hpp"
#include "net/protocol/node/swarm_registry.hpp"

namespace spate::net {

class JoinedSwarm final : public SwarmHandle {
 public:
  /// The parts of the node that it uses. All must outlive it.
  struct NodeParts {
    Protocol& protocol;
    SwarmRegistry& swarms;
    ConnectionTable& connections;
    BlockCache& cache;
    const Meetings& meetings;
    WorkQueue& work;
  };

  JoinedSwarm(const NodeParts& node, Swarm& swarm, WorkHandler& handler)
      : node_(node), swarm_(&swarm), handler_(&handler) {}

  [[nodiscard]] WorkHandler& handler() const { return *handler_; }
  [[nodiscard]] const SwarmId& id() const { return swarm_->id(); }

  void add_address(const Address& address, Origin origin) override;
  void add_relayed(const Address& relay, const ShortPeerId& peer) override;

  void update_blocks(const BlockUpdate& update) override;
  void set_horizon(BlockIndex horizon) override { change_download().set_horizon(horizon); }
  void keep_part(const MirrorPart& part, const BlockSet& blocks) override;
  void set_limits(const Limits& limits) override;
  void set_priorities(BlockPriorities priorities) override {
    change_download().picker().set_priorities(std::move(priorities));
  }
  void set_attributes(Bytes attributes) override { change_swarm().attributes().set(std::move(attributes)); }
  [[nodiscard]] bool is_fetching_attributes() const override { return swarm_->attributes().is_fetching(); }
  [[nodiscard]] BlockSet offered_among(const BlockSet& blocks) const override;
  void ask_slice_hashes(std::vector<SliceQuery> queries) override;
  void watch_deliveries() override { change_swarm().deliveries().ask(); }
  void announce_done(bool is_whole) override { change_swarm().deliveries().finish(is_whole); }
  [[nodiscard]] bool is_done_heard() const override { return swarm_->deliveries().is_heard(); }
  [[nodiscard]] SwarmStatus status(TimePoint now) const override;
  [[nodiscard]] std::vector<BlockFill> fills() const override;

  void handle_block_read(const work::Read& read, std::shared_ptr<const ServedBlock> block) override;
  void handle_decoded(TimePoint now, const DecodeResult& result, bool servable) override;
  void handle_symbols_loaded(BlockIndex block, SharedRuns runs) override;
  void handle_slice_table(BlockIndex block, Bytes table) override;
  [[nodiscard]] std::vector<UnsavedRun> take_unsaved(bool all) override {
    return change_download().take_unsaved(all);
  }
  void ban(TimePoint now, const PeerKey& key) override;

  [[nodiscard]] bool lacks(BlockIndex block) const override { return swarm_->download()->lacks(block); }
  [[nodiscard]] bool is_banned(const PeerKey& key) const override { return node_.connections.is_banned(key); }
  [[nodiscard]] Placement place(TimePoint now, BlockIndex block, SymbolRun run) override;
  [[nodiscard]] std::optional<Assignment> assign(TimePoint now, const PeerKey& sender, std::uint32_t most,
                                                 const BlockSet& skip) override;
  void release(const PeerKey& sender, const Assignment& assignment) override;
  [[nodiscard]] TimePoint book(TimePoint now, std::size_t bytes) override;

 private:
  /// Every change goes through one of these two, so that none can forget to wake the driver.
  Swarm& change_swarm();
  Download& change_download();

  NodeParts node_;
  Swarm* swarm_;
  WorkHandler* handler_;
};

}  // namespace spate::net
