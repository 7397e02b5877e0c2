// Writes a download to the output folder: checks what is already there, writes blocks, syncs them
// periodically, and finalizes the files.
#pragma once

#include <set>

#include "app/engine/api/requests.hpp"
#include "app/engine/fetch/destination.hpp"
#include "net/io/task_scope.hpp"
#include "storage/download/download.hpp"

namespace spate::app {

class FileDestination final : public Destination {
 public:
  FileDestination(Setup setup, const FetchRequest& request);
  ~FileDestination() override;

  [[nodiscard]] const storage::Selection& selection() const override { return files_->selection(); }
  [[nodiscard]] Writer writer() const override;
  [[nodiscard]] Result<> recover(const Error& cause) override;

  [[nodiscard]] Salvager salvager() const override;
  void on_written(BlockIndex block) override;
  [[nodiscard]] net::BlockSet release_duplicates_of(const net::BlockSet& blocks) override;
  void set_attributes(const Bytes& attributes) override;
  void deliver_all_but(const std::vector<storage::EntryIndex>& unavailable) override;
  [[nodiscard]] std::uint64_t size() const override { return files_->size(); }
  [[nodiscard]] std::uint64_t done() const override { return files_->done(); }
  [[nodiscard]] std::vector<storage::EntryIndex> written_entries() const override {
    return {written_.begin(), written_.end()};
  }
  [[nodiscard]] bool on_lost(BlockIndex block) override;
  void cancel() override;

 private:
  struct Opened {
    std::shared_ptr<storage::Download> files;
    net::BlockSet have;
    net::BlockSet wanted;
    net::BlockSet duplicates;
    Bytes attributes;
    std::uint64_t bytes_found = 0;
  };

  void open();
  void on_opened(Opened opened);
  [[nodiscard]] bool was_left_out(BlockIndex block) const;
  void recover_or_fail(const Error& cause);
  void copy_duplicates_of(BlockIndex block);
  void checkpoint();
  void finish_if_whole();
  void finish();

  const Context* context_;
  Listener listener_;
  std::shared_ptr<const storage::Manifest> manifest_;
  std::shared_ptr<storage::DownloadDatabase> database_;
  storage::DownloadOptions options_;
  /// A sequential download may be played while it arrives, so the user is told where its unfinished files
  /// are.
  bool is_for_a_player_;
  std::shared_ptr<storage::Download> files_;
  net::BlockSet missing_;     ///< Asked of the swarm, and not yet written.
  net::BlockSet duplicates_;  ///< Not yet written, and to be copied from other blocks.
  Bytes attributes_;
  bool has_unsaved_attributes_ = false;
  /// The files that the last deliver_all_but() left out.
  std::vector<storage::EntryIndex> left_out_;
  /// The entries that were created or replaced, over all the times that the files were opened.
  std::set<storage::EntryIndex> written_;
  /// The number of recoveries since the download last exceeded `most_done_`.
  int recoveries_ = 0;
  /// The most bytes that were done at the time of any recovery.
  std::uint64_t most_done_ = 0;
  bool is_opening_ = false;
  bool has_unsynced_ = false;
  bool is_syncing_ = false;
  bool is_finishing_ = false;
  net::Timer timer_;
  net::TaskScope tasks_;
};

}  // namespace spate::app
