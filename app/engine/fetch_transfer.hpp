// A transfer that starts from a link: fetches the head, the manifest, and then the blocks that are wanted.
#pragma once

#include "app/engine/base/condition_wait.hpp"
#include "app/engine/fetch/decode_task.hpp"
#include "app/engine/fetch/feeds.hpp"
#include "app/engine/fetch/fetch_plan.hpp"
#include "app/engine/fetch/journal.hpp"
#include "app/engine/transfer.hpp"
#include "storage/link/link.hpp"

namespace spate::app {

class Reuser;

class FetchTransfer final : public Transfer {
 public:
  FetchTransfer(Context context, net::Node& node, FetchRequest request, storage::Link link);
  ~FetchTransfer() override;

  [[nodiscard]] TransferStatus status() const override;
  void set_priorities(const FilePriorities& priorities) override;
  void stop(const std::function<void()>& done) override;

 private:
  using Phase = TransferStatus::Phase;

  void perform(const net::work::Task& task) override;
  [[nodiscard]] bool can_store() const override { return journal_->can_store(); }
  void store(BlockIndex block, SymbolRun&& run) override { journal_->store(block, std::move(run)); }

  void on_stage(const Journal::Stage& stage);
  void open_destination();
  void on_open(Destination::Inventory inventory);
  bool on_unreadable(BlockIndex block) override;
  void on_copied(const net::BlockSet& written, const net::BlockSet& servable);
  void start_reusing(const net::BlockSet& blocks);
  void on_reused(const net::BlockSet& written, const net::BlockSet& servable);
  void on_finishing(std::function<void()> finish);
  /// Checks attributes from a peer or an earlier run, applies them, and passes them on.
  void take_attributes(Bytes attributes);
  void on_reopening();
  void want(net::BlockUpdate update);

  // Decoding. A salvage block stands in for a pack in which some files have changed at the source.
  [[nodiscard]] bool is_salvage(BlockIndex block) const;
  void decode(const net::work::Decode& job);
  [[nodiscard]] DecodeTask task_for(const net::work::Decode& job) const;
  void on_decoded(const net::work::Decode& job, Decoded decoded);
  void finish_block(BlockIndex block, const net::SharedRuns& runs, Bytes manifest_block);

  void on_unavailable(const net::BlockSet& blocks);
  void on_ban(const net::work::Ban& ban);
  void set_urgent(const net::BlockSet& blocks) override;
  /// Tells the sharers that asked to be told, and then completes.
  void announce_done();
  void complete();
  /// Closes the destination and the journal, and serves the finished files as a share would.
  void serve_copy(const Result<storage::OpenedCopy>& copy);

  FetchRequest request_;
  storage::Link link_;
  FetchPlan plan_;
  net::TimePoint started_;
  Journal::Stage stage_;
  std::uint64_t symbols_needed_ = 0;
  std::uint64_t bytes_found_ = 0;  ///< On disk when the destination opened.
  std::uint64_t whole_size_ = 0;   ///< Set when the download is complete.
  std::optional<UnavailableFiles> unavailable_;
  net::BlockPriorities block_priorities_;
  FilePriorities priorities_;
  Bytes attributes_;  ///< They have been checked if the manifest is known.
  std::string saved_name_;
  std::weak_ptr<storage::BlockReader> reader_;
  ConditionWait wait_{context_.loop};
  std::optional<Journal> journal_;
  std::optional<Feeds> feeds_;
  std::unique_ptr<Destination> destination_;
  std::unique_ptr<Reuser> reuser_;
  // These carry out the node's reads and loads. A mirror's destination replaces them with its own.
  std::function<void(const net::work::Read&)> serve_ = [this](const auto& read) { server_->read(read); };
  std::function<void(BlockIndex)> load_symbols_ = [this](BlockIndex block) { journal_->load(block); };
  std::function<void(BlockIndex)> hash_slices_ = [this](BlockIndex block) { server_->hash_slices(block); };
  bool is_open_ = false;  ///< Whether the destination has reported which blocks it wants.
  int reopenings_ = 0;
  /// Blocks that wait while the destination reopens. They count against the memory budget, which bounds them.
  std::vector<net::work::Decode> held_decodes_;
  net::BlockSet awaited_;  ///< Wanted, counted in `symbols_needed_`, and not yet verified.
};

}  // namespace spate::app
