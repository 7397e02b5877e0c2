// What a mirror keeps of one share: the manifest, and its part of each block.
#pragma once

#include <memory>
#include <mutex>
#include <stop_token>

#include "storage/base/mirror_part.hpp"
#include "storage/state/download_database.hpp"
#include "storage/state/sqlite.hpp"

namespace spate::storage {

/// There is one SQLite database for each content id, and it is locked while this object lives. It is
/// thread-safe, and runs one call at a time. Each call survives the death of the process. A power cut may
/// undo the last few, and their blocks are then missing.
class MirrorDatabase {
 public:
  /// On first use it chooses a lane at random. `millionths` is the fraction of each block to keep. If the
  /// database holds more than that, the excess is deleted.
  ///
  /// `earlier` are other versions of the share, the latest first. From the mirrors of those it takes its
  /// lane, and the symbols of every block that has not changed. One that cannot be read is passed over.
  [[nodiscard]] static Result<std::unique_ptr<MirrorDatabase>> open(const StateFolder& state,
                                                                    std::shared_ptr<const Manifest> manifest,
                                                                    std::uint32_t millionths,
                                                                    std::span<const ContentId> earlier = {},
                                                                    const std::stop_token& stop = {});
  /// Fails if the mirror is running.
  [[nodiscard]] static Result<> erase(const StateFolder& state, const ContentId& id);

  /// The part of each block that the mirror should hold.
  [[nodiscard]] const MirrorPart& goal() const { return goal_; }
  /// While the mirror is growing to a larger goal, the part that it held of every block before. Otherwise it
  /// equals the goal.
  [[nodiscard]] const MirrorPart& earlier() const { return earlier_; }

  /// For each block that has symbols, in ascending order.
  [[nodiscard]] Result<std::vector<SymbolCount>> symbol_counts();
  /// Replaces a block's symbols with those of the goal. `slice_table` describes the whole block to a receiver
  /// that has an older version of it, and is opaque here. If it is empty, any stored one is kept.
  [[nodiscard]] Result<> store(BlockIndex block, ByteView symbols, ByteView slice_table = {});
  /// Empty if none are stored.
  [[nodiscard]] Result<Bytes> load_slice_table(BlockIndex block);
  /// Returns a block's symbols in order. A row that fails its checksum is deleted and left out, so that a
  /// faulty disk does not make us send bad symbols.
  [[nodiscard]] Result<std::vector<SymbolRun>> load(BlockIndex block);
  /// Records that every block has reached the goal, and syncs the database.
  [[nodiscard]] Result<> settle();

  /// Keeps the encoding of the share's Attributes, which the caller has parsed.
  [[nodiscard]] Result<> store_attributes(ByteView encoding);
  /// Empty if none are stored.
  [[nodiscard]] Result<Bytes> load_attributes();

 private:
  MirrorDatabase(Descriptor lock, const std::filesystem::path& file,
                 std::shared_ptr<const Manifest> manifest);

  [[nodiscard]] Result<> apply_goal(std::uint32_t millionths);
  /// Null unless that mirror exists and can be opened.
  [[nodiscard]] static std::unique_ptr<MirrorDatabase> open_earlier(const StateFolder& state,
                                                                    const ContentId& id,
                                                                    std::uint32_t millionths);
  [[nodiscard]] Result<> copy_unchanged_from(MirrorDatabase& older, const std::stop_token& stop);
  void trim(BlockIndex block, std::uint32_t symbols);
  void insert(BlockIndex block, std::uint32_t offset, ByteView symbols);
  [[nodiscard]] std::vector<SymbolRun> select(BlockIndex block, std::uint32_t from_offset);

  Descriptor lock_;  // outlives the connection
  std::shared_ptr<const Manifest> manifest_;
  MirrorPart goal_;
  MirrorPart earlier_;
  std::mutex mutex_;
  SqlConnection sql_;
};

}  // namespace spate::storage
