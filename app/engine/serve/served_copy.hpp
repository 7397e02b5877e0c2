// Offers the swarm those blocks of a finished copy that still match the files on disk.
#pragma once

#include "app/engine/api/content_progress.hpp"
#include "app/engine/base/context.hpp"
#include "app/engine/base/long_job.hpp"
#include "net/io/timer.hpp"

namespace spate::app {

/// A file that changes is withdrawn, and the user and the peers are told. If it is put back, it is offered
/// again. For the loop's thread.
class ServedCopy {
 public:
  using OnChange = std::function<void(storage::CopyRecord, const storage::CopyChanges&)>;

  /// `context`, `swarm` and `contents` must outlive it.
  /// `on_change` is called when the set of changed files differs from the one before.
  ServedCopy(const Context& context, net::SwarmControl& swarm, ContentProgress& progress,
             const storage::OpenedCopy& copy, OnChange on_change);
  ServedCopy(const ServedCopy&) = delete;
  ServedCopy& operator=(const ServedCopy&) = delete;
  ~ServedCopy();

  /// The bytes of the copy's files, and how many of those can be served.
  [[nodiscard]] std::uint64_t size() const { return selection_.size(); }
  [[nodiscard]] std::uint64_t intact_size() const { return intact_size_; }

  [[nodiscard]] const std::shared_ptr<storage::CopyChecker>& checker() const { return checker_; }
  /// Hashes the files whose metadata has changed, as soon as the pause after the last check is over.
  void request_check();
  /// Reports a block that could not be read, and that the node has therefore withdrawn.
  void on_unreadable(BlockIndex block);

 private:
  void check();
  void on_checked(storage::CopyChecker::Findings findings);
  void offer_intact_blocks();

  const Context* context_;
  net::SwarmControl* swarm_;
  ContentProgress* progress_;
  std::shared_ptr<const storage::Manifest> manifest_;
  storage::Selection selection_;
  Bytes attributes_;
  std::shared_ptr<storage::CopyChecker> checker_;
  storage::CopyChanges changes_;
  OnChange on_change_;
  std::uint64_t intact_size_ = 0;
  std::vector<BlockIndex> unreadable_;
  bool needs_check_ = false;
  bool is_busy_ = false;  // checking, or pausing after a check
  LongJob job_;
  net::Timer pause_;
  net::TaskScope tasks_;
};

/// A sentence for the user on the files that no longer match. It is empty if there are none.
[[nodiscard]] std::string describe_changes(const storage::Manifest& manifest,
                                           const storage::CopyChanges& changes);

}  // namespace spate::app
