// Answers the node's reads for one share from the disk, and copes with blocks that cannot be read.
#pragma once

#include "app/engine/base/context.hpp"
#include "app/engine/base/notice_filter.hpp"
#include "net/io/task_scope.hpp"
#include "storage/files/block_reader.hpp"

namespace spate::app {

[[nodiscard]] net::BlockTable table_of(std::shared_ptr<const storage::Manifest> manifest);

/// A block that cannot be read is withdrawn from the swarm and offered again later, because a drive may be
/// reconnected or an edit undone.
class BlockServer {
 public:
  /// Called for each block that cannot be read. If it returns true, the owner deals with the block, and the
  /// server does not offer it again.
  using OnLost = std::function<bool(BlockIndex)>;

  /// `context`, `swarm` and `results` must outlive it.
  BlockServer(const Context& context, net::SwarmControl& swarm, net::WorkResults& results,
              std::shared_ptr<const storage::Manifest> manifest, std::shared_ptr<storage::BlockReader> reader,
              OnLost on_lost = nullptr);

  /// Replaces the reader, after the files have been reopened.
  void read_from(std::shared_ptr<storage::BlockReader> reader) { reader_ = std::move(reader); }

  void read(const net::work::Read& read);
  void hash_slices(BlockIndex block);

 private:
  void on_failure(BlockIndex block, const Error& error);
  void offer_again();

  const Context* context_;
  net::SwarmControl* swarm_;
  net::WorkResults* results_;
  std::shared_ptr<const storage::Manifest> manifest_;
  std::shared_ptr<storage::BlockReader> reader_;
  OnLost on_lost_;
  NoticeFilter notices_;
  net::BlockSet withdrawn_;
  net::Duration wait_;
  net::Timer retry_;
  net::TaskScope tasks_;
};

}  // namespace spate::app
