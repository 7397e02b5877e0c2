#include "app/engine/serve/block_server.hpp"

#include <utility>

#include "net/protocol/api/served_block.hpp"
#include "storage/manifest/manifest.hpp"

namespace spate::app {
namespace {

using namespace std::chrono_literals;

constexpr net::Duration kFirstWait = 1s;
constexpr net::Duration kLongestWait = 60s;

}  // namespace

net::BlockTable table_of(std::shared_ptr<const storage::Manifest> manifest) {
  const std::uint32_t count = manifest->block_count();
  // A salvage block is as large as its pack, whose number is `count` lower.
  const auto size_of = [count, manifest = std::move(manifest)](BlockIndex block) {
    return manifest->block_size(BlockIndex{to_number(block) % count});
  };
  return {count, size_of, true};
}

BlockServer::BlockServer(const Context& context, net::SwarmControl& swarm, net::WorkResults& results,
                         std::shared_ptr<const storage::Manifest> manifest,
                         std::shared_ptr<storage::BlockReader> reader, OnLost on_lost)
    : context_(&context),
      swarm_(&swarm),
      results_(&results),
      manifest_(std::move(manifest)),
      reader_(std::move(reader)),
      on_lost_(std::move(on_lost)),
      wait_(kFirstWait),
      retry_(context.loop, [this] { offer_again(); }),
      tasks_(context.loop) {}

void BlockServer::read(const net::work::Read& read) {
  const net::BlockTable table = table_of(manifest_);
  const bool is_salvage = table.is_salvage(read.block);
  tasks_.run(
      context_->workers.blocks,
      [reader = reader_, read, is_salvage, pack = table.pack_of(read.block)] {
        return (is_salvage ? reader->read_intact_files(pack) : reader->read(read.block))
            .map([&](Bytes bytes) { return net::serve_block(std::move(bytes), read.repair); });
      },
      [this, read, is_salvage](const Result<std::shared_ptr<const net::ServedBlock>>& block) {
        results_->handle_block_read(read, block.value_or(nullptr));
        if (!block && !is_salvage) on_failure(read.block, block.error());
      });
}

void BlockServer::hash_slices(BlockIndex block) {
  tasks_.run(
      context_->workers.blocks,
      [reader = reader_, block] {
        const Result<Bytes> bytes = reader->read(block);
        return bytes ? make_slice_table(*bytes, SliceLevel::kFine) : Bytes();
      },
      [this, block](Bytes table) { results_->handle_slice_table(block, std::move(table)); });
}

void BlockServer::on_failure(BlockIndex block, const Error& error) {
  if (!on_lost_ || !on_lost_(block)) {
    if (withdrawn_.empty()) retry_.start(wait_);
    withdrawn_.insert(block);
  }
  if (notices_.should_report(error.message)) context_->notify(error.message);
}

void BlockServer::offer_again() {
  swarm_->update_blocks({table_of(manifest_), std::exchange(withdrawn_, {})});
  wait_ = std::min(2 * wait_, kLongestWait);
}

}  // namespace spate::app
