#include "tests/sim/world/host.hpp"

#include "net/protocol/api/served_block.hpp"
#include "net/protocol/base/overloaded.hpp"
#include "net/protocol/crypto/noise.hpp"

namespace spate::sim {
namespace {

constexpr Duration kSavePeriod = 300ms;

class LyingBlock final : public net::ServedBlock {
 public:
  LyingBlock(std::shared_ptr<const ServedBlock> truth, std::function<bool()> lies_now)
      : truth_(std::move(truth)), lies_now_(std::move(lies_now)) {}

  ByteView symbol(Esi esi, MutableBytes scratch) const override {
    const ByteView symbol = truth_->symbol(esi, scratch);
    if (!lies_now_()) return symbol;
    if (symbol.data() != scratch.data()) std::ranges::copy(symbol, scratch.begin());
    scratch[to_number(esi) % kSymbolSize] ^= 1U;
    return scratch;
  }

 private:
  std::shared_ptr<const ServedBlock> truth_;
  std::function<bool()> lies_now_;
};

}  // namespace

Host::Host(World& world, const Content& content, HostSpec spec)
    : world_(&world),
      content_(&content),
      spec_(std::move(spec)),
      socket_(
          &world.add_socket(spec_.shared_path != nullptr ? *spec_.shared_path : world.add_path(spec_.path))) {
  spec_.node.identity.bytes = net::Random::from_seed(world.random()()).array<32>();
  key_ = net::KeyPair::from_secret(spec_.node.identity).name;
  if (trace) spec_.node.trace = &trace;
  if (spec_.is_seed) have = net::BlockSet::range(0, content.block_count());
  if (spec_.nat) socket_->nat.emplace(*spec_.nat);
  socket_->clock_error = spec_.clock_error;
  socket_->blocks_udp = spec_.blocks_udp;
  socket_->after_poll = [this] { node_->dispatch_work(); };
  start();
}

void Host::start() {
  node_ = net::Node::create(spec_.node, net::Random::from_seed(world_->random()()));
  socket_->protocol = node_.get();
  swarm_ = node_->join(content_->secret(), spec_.is_seed ? std::nullopt : std::optional(spec_.policy), *this);
  node_->set_relays(clock(), spec_.relays);
  node_->set_relaying(clock(), spec_.relaying);
  for (const PeerKey& liar : banned) swarm_->ban(clock(), liar);
  for (const Address& address : dialled_) swarm_->add_address(address, net::PeerAddresses::Origin::kUser);
  update_blocks();
  if (!spec_.is_seed) later(kSavePeriod, [this] { save_symbols(); });
  node_->set_waker([this] { world_->wake(*socket_); });
  node_->wake_driver();
}

void Host::kill() {
  ++run_;
  socket_->protocol = nullptr;
  node_.reset();
}

void Host::quit() {
  node_->close();
  later(1ms, [this] { kill(); });
}

void Host::dial(const Address& address) {
  dialled_.push_back(address);
  swarm_->add_address(address, net::PeerAddresses::Origin::kUser);
}

void Host::call(const Address& relay, const PeerKey& callee) {
  swarm_->add_relayed(relay, short_id_of(callee));
}

void Host::set_limits(const net::Limits& limits) { node_->set_limits(limits); }

void Host::later(Duration delay, std::function<void()> action) {
  world_->after(delay, [this, run = run_, action = std::move(action)] {
    if (run != run_) return;
    action();
  });
}

void Host::update_blocks() {
  net::BlockUpdate update{content_->table(), have};
  // As in the engine, nothing is known of the other blocks until the head is here.
  if (!have.contains(kHeadBlock)) update.table = {1, update.table.size_of, false};
  for (std::uint32_t block = 0; block < update.table.count; ++block) {
    if (!have.contains(BlockIndex{block})) update.wanted.insert(BlockIndex{block});
  }
  for (const auto& [block, runs] : stored) {
    std::size_t symbols = 0;
    for (const auto& run : runs) symbols += run->esis.size();
    update.stored.emplace_back(block, symbols);
  }
  swarm_->update_blocks(update);
}

void Host::save_symbols() {
  for (net::UnsavedRun& unsaved : swarm_->take_unsaved(false)) {
    stored[unsaved.block].push_back(std::move(unsaved.run));
  }
  if (!is_complete()) later(kSavePeriod, [this] { save_symbols(); });
}

Duration Host::time_to_finish(const net::work::Task& task) {
  const auto* const read = std::get_if<net::work::Read>(&task);
  if (read == nullptr || !spec_.load_rate) return spec_.work_time;
  const Duration reading = spec_.load_rate->time_for(static_cast<double>(content_->block_size(read->block)));
  loader_free_at_ = std::max(loader_free_at_, world_->now()) + (read->repair ? 2 : 1) * reading;
  return loader_free_at_ - world_->now();
}

void Host::perform(const net::work::Task& task) {
  later(time_to_finish(task), [this, task] { finish(task); });
}

void Host::finish(const net::work::Task& task) {
  std::visit(
      Overloaded{
          [&](const net::work::Read& read) {
            loaded.push_back(read.block);
            auto block = unreadable.contains(read.block) ? nullptr : content_->serve(read);
            if (spec_.lies) {
              block = std::make_shared<LyingBlock>(block, [this] { return spec_.lies(symbols_made_++); });
            }
            swarm_->handle_block_read(read, block);
          },
          [&](const net::work::Decode& job) { decode(job); },
          [&](const net::work::Load& load) { swarm_->handle_symbols_loaded(load.block, stored[load.block]); },
          [&](const net::work::Ban& ban) { banned.insert(ban.key); },
          [](const net::work::Unavailable&) {},
          [&](const net::work::HashSlices& job) {
            swarm_->handle_slice_table(job.block,
                                       make_slice_table(content_->block(job.block), SliceLevel::kFine));
          },
          [&](const net::work::SliceHashes& hashes) { slice_hashes = hashes.answers; },
          [&](const net::work::Delivered& delivered) { deliveries.push_back(delivered); },
          [&](const net::work::Attributes& received) {
            attributes = received.bytes;
            swarm_->set_attributes(attributes);
          },
      },
      task);
}

void Host::decode(const net::work::Decode& job) {
  if (content_->table().is_salvage(job.block)) {
    // Simulated blocks hold no files, so there is nothing to keep.
    return swarm_->handle_decoded(clock(), {job.block, net::DecodeResult::Outcome::kVerified}, false);
  }
  const net::DecodeResult decoded = content_->decode(job);
  if (on_decoded) on_decoded(job, decoded);
  swarm_->handle_decoded(clock(), decoded, true);
  if (decoded.outcome != net::DecodeResult::Outcome::kVerified) return;
  have.insert(job.block);
  stored.erase(job.block);
  if (job.block == kHeadBlock) update_blocks();
  if (is_complete()) completed_at = world_->seconds();
}

}  // namespace spate::sim
