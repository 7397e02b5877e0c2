// Keeps a part of each verified block as repair symbols, serves those, and fetches the block again if they
// are damaged on disk.
#pragma once

#include <map>

#include "app/engine/api/requests.hpp"
#include "app/engine/fetch/destination.hpp"
#include "net/io/task_scope.hpp"
#include "storage/state/mirror_database.hpp"

namespace spate::app {

/// A block may have fewer symbols than the mirror should keep, because the mirror is new, is growing or has
/// been damaged. Such a block is fetched like any other, and the symbols still held count toward decoding it.
class MirrorDestination final : public Destination {
 public:
  MirrorDestination(Setup setup, const FetchRequest& request);
  ~MirrorDestination() override;

  [[nodiscard]] const storage::Selection& selection() const override { return *everything_; }

  [[nodiscard]] Writer writer() const override;
  void on_written(BlockIndex block) override;
  [[nodiscard]] std::uint64_t size() const override { return manifest_->size(); }
  [[nodiscard]] std::uint64_t done() const override { return done_; }

  void set_attributes(const Bytes& attributes) override;
  void cancel() override;

 private:
  struct Opened {
    std::shared_ptr<storage::MirrorDatabase> database;
    std::vector<storage::SymbolCount> counts;
    storage::Selection everything;
    Bytes attributes;
  };

  void start(Opened opened);
  void ask_for_missing();
  void finish_if_whole();
  void serve(const net::work::Read& read);
  void load(BlockIndex block);
  void load_slice_table(BlockIndex block);
  /// Reads the block's symbols and passes them to `use`. If they are damaged, `use` gets null, and the block
  /// is withdrawn and fetched again.
  void inspect(BlockIndex block, std::function<void(std::shared_ptr<const net::ServedBlock>)> use);
  void on_damage(BlockIndex block, std::uint32_t left);
  void scrub_next();
  [[nodiscard]] std::uint32_t k_of(BlockIndex block) const {
    return symbols_in(manifest_->block_size(block));
  }

  const Context* context_;
  net::SwarmControl* swarm_;
  net::WorkResults* results_;
  Listener listener_;
  std::shared_ptr<const storage::Manifest> manifest_;
  std::optional<storage::Selection> everything_;
  std::shared_ptr<storage::MirrorDatabase> database_;
  Bytes attributes_;
  /// The part that peers are told of. While the mirror grows, this is the smaller part that every block
  /// already has.
  MirrorPart offered_;
  /// The blocks that are offered to peers.
  net::BlockSet kept_;
  net::BlockSet missing_;
  /// How many symbols are stored for each missing block that has any.
  std::map<BlockIndex, std::uint32_t> held_;
  std::uint64_t done_ = 0;
  std::uint32_t scrubbed_up_to_ = 0;
  net::Timer scrub_timer_;
  net::TaskScope tasks_;
};

}  // namespace spate::app
