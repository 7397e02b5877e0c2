// One share as browsers see it: its manifest, which blocks are here, and which are being waited for.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <optional>

#include "net/protocol/api/block_set.hpp"
#include "storage/files/block_reader.hpp"
#include "storage/manifest/attributes.hpp"
#include "storage/manifest/selection.hpp"

namespace spate::app::browser {

/// Both are called on a connection's thread with a lock held, so they may only post work to another thread.
/// Neither is called after Content::close(). Either may be null.
struct ContentListener {
  /// The missing blocks that browsers need now or next, the most urgent first. Each list replaces the last.
  std::function<void(std::vector<BlockIndex>)> on_wanted;
  /// A block that was thought to be here no longer matches its hash.
  std::function<void(BlockIndex)> on_unreadable;
};

/// Thread-safe. The methods that the engine calls never wait for the disk or the network.
class Content {
 public:
  struct Files {
    std::shared_ptr<const storage::Manifest> manifest;
    storage::Selection selection;
  };

  explicit Content(ContentListener listener = {});

  // For the engine.

  /// Until this is called, browsers are told to wait. Call it again, with the same manifest, whenever the
  /// reader is replaced. `missing` are the blocks that are still being fetched.
  void set_files(std::shared_ptr<const storage::Manifest> manifest,
                 std::shared_ptr<storage::BlockReader> reader, storage::Selection selection,
                 net::BlockSet missing = {});
  /// Gives later ZIP archives their times and private modes. It is ignored before set_files(), and if
  /// `encoding` is not one that storage::Attributes accepts.
  void set_attributes(ByteView encoding);
  void note_arrived(BlockIndex block);
  void note_lost(BlockIndex block);
  /// Lets go of the reader, and ends every response.
  void close();

  // For requests.

  /// Null until set_files() is called.
  [[nodiscard]] std::shared_ptr<const Files> files() const;
  /// Null if there are none.
  [[nodiscard]] std::shared_ptr<const storage::Attributes> attributes() const;
  [[nodiscard]] bool is_closed() const { return is_closed_; }
  [[nodiscard]] bool is_arriving() const;
  [[nodiscard]] std::chrono::sys_seconds created() const { return created_; }

  /// Waits at most `patience` until `block` is here and the reader is not `other_than`. Returns the reader,
  /// or null if the time ran out or the content was closed.
  [[nodiscard]] std::shared_ptr<storage::BlockReader> await(BlockIndex block,
                                                            const storage::BlockReader* other_than,
                                                            std::chrono::milliseconds patience);
  /// Notes the blocks that the response `owner` will read next, in order. An empty list forgets it.
  void set_upcoming(const void* owner, std::vector<BlockIndex> blocks);
  void report_unreadable(BlockIndex block);

  // A ZIP archive ends with the CRC-32 of every file. All archives of the share use one table of them, which
  // also lets an interrupted download resume without reading the earlier files again.
  [[nodiscard]] std::optional<std::uint32_t> crc_of(storage::EntryIndex file) const;
  void set_crc(storage::EntryIndex file, std::uint32_t crc);

 private:
  void report_wanted();

  const std::chrono::sys_seconds created_;
  std::atomic<bool> is_closed_ = false;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  ContentListener listener_;
  std::shared_ptr<const Files> files_;
  std::shared_ptr<const storage::Attributes> attributes_;
  std::shared_ptr<storage::BlockReader> reader_;
  net::BlockSet missing_;
  std::map<const void*, std::vector<BlockIndex>> upcoming_;
  std::vector<BlockIndex> wanted_;
  std::vector<std::uint32_t> crcs_;
  std::vector<bool> has_crc_;
};

}  // namespace spate::app::browser
