// Reads a share's files for one response, a verified block at a time, and waits for blocks that are missing.
#pragma once

#include "app/browser/content.hpp"

namespace spate::app::browser {

/// When a response stops waiting.
struct Patience {
  std::chrono::milliseconds for_block{};
  /// Whether the client has gone, as a player's request does at every seek. May be null.
  std::function<bool()> has_left;
};

/// It holds one block in memory. Not thread-safe.
class FileReader {
 public:
  /// `content` must have its files.
  FileReader(std::shared_ptr<Content> content, Patience patience);
  FileReader(const FileReader&) = delete;
  FileReader& operator=(const FileReader&) = delete;
  ~FileReader();

  [[nodiscard]] Content& content() const { return *content_; }
  [[nodiscard]] const Content::Files& files() const { return *files_; }

  /// Lets the read-ahead go on past the end of the file that is being read, up to but not including `end`.
  void read_ahead_to(BlockIndex end) { ahead_end_ = to_number(end); }

  /// At least one byte of `file` from `offset`, which is below its size. The view lasts until the next call.
  [[nodiscard]] Result<ByteView> read(storage::EntryIndex file, std::uint64_t offset);

  /// Fails with Error::Kind::kCancelled if the share has been removed or the client has gone.
  [[nodiscard]] Result<> check_still_wanted() const;

 private:
  [[nodiscard]] Result<> load(BlockIndex block);
  [[nodiscard]] Result<Bytes> read_block(storage::BlockReader& reader, BlockIndex block);
  [[nodiscard]] std::vector<BlockIndex> blocks_ahead(BlockIndex block, const storage::Entry& file) const;

  std::shared_ptr<Content> content_;
  std::shared_ptr<const Content::Files> files_;
  Patience patience_;
  std::uint32_t ahead_end_ = 0;

  std::optional<BlockIndex> block_;
  Bytes bytes_;
  std::vector<storage::Extent> extents_;
  bool is_whole_ = false;  // otherwise it is a pack in which each file has to be checked by itself
};

}  // namespace spate::app::browser
