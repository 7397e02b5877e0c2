#include "storage/share/scan_record.hpp"

#include <unordered_map>

#include "storage/manifest/format.hpp"
#include "storage/os/file_stamp.hpp"

namespace spate::storage {
namespace {

class UnchangedBlocks {
 public:
  UnchangedBlocks(const ScanRecord& earlier, const Manifest& draft, std::span<const StampDigest> stamps)
      : earlier_(&earlier), draft_(&draft), stamps_(stamps) {
    for (EntryIndex index = 0; index < earlier.stamps.size(); ++index) {
      if (earlier.stamps[index] != kNoStampDigest) by_stamp_.emplace(earlier.stamps[index], index);
    }
  }

  /// The earlier block that has the same bytes as `block`, which is made of `extents`.
  [[nodiscard]] std::optional<BlockIndex> find(BlockIndex block, const std::vector<Extent>& extents) const {
    if (by_stamp_.empty()) return std::nullopt;
    const EntryIndex file = extents.front().entry;
    const auto found = by_stamp_.find(stamps_[file]);
    if (found == by_stamp_.end()) return std::nullopt;
    const Entry old_file = earlier_->manifest->entry(found->second);
    const std::uint32_t offset = to_number(block) - to_number(draft_->entry(file).first_block);
    if (offset >= old_file.block_count) return std::nullopt;
    const BlockIndex old_block{to_number(old_file.first_block) + offset};
    const bool is_same = std::ranges::equal(extents, earlier_->manifest->extents(old_block),
                                            std::bind_front(&UnchangedBlocks::is_unchanged, this));
    return is_same ? std::optional(old_block) : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_unchanged(const Extent& now, const Extent& before) const {
    return stamps_[now.entry] != kNoStampDigest && stamps_[now.entry] == earlier_->stamps[before.entry] &&
           draft_->entry(now.entry).size == earlier_->manifest->entry(before.entry).size &&
           now.file_offset == before.file_offset && now.size == before.size;
  }

  const ScanRecord* earlier_;
  const Manifest* draft_;
  std::span<const StampDigest> stamps_;
  std::unordered_map<StampDigest, EntryIndex> by_stamp_;
};

}  // namespace

Bytes ScanRecord::encode() const {
  Bytes encoding;
  ByteWriter writer(encoding);
  writer.varint(manifest->encoding().size());
  writer.bytes(manifest->encoding());
  for (const StampDigest stamp : stamps) writer.fixed(stamp, sizeof stamp);
  return encoding;
}

std::optional<ScanRecord> ScanRecord::parse(ByteView encoding) {
  ByteReader in(encoding);
  const ByteView manifest_bytes = in.bytes(in.varint());
  const auto manifest = Manifest::parse({manifest_bytes.begin(), manifest_bytes.end()});
  if (!manifest || in.remaining() != (*manifest)->entry_count() * sizeof(StampDigest)) return std::nullopt;
  ScanRecord record{*manifest};
  while (in.remaining() > 0) record.stamps.push_back(in.fixed(sizeof(StampDigest)));
  return record;
}

std::vector<StampDigest> read_settled_stamps(const DiskTree& tree) {
  std::vector<StampDigest> stamps(tree.manifest->entry_count());
  FileStamp newest;
  Cursor cursor(tree);
  for (EntryIndex index = 0; index < stamps.size(); ++index) {
    if (!is_file(tree.manifest->entry(index).kind)) continue;
    const SystemResult<FileStatus> status = cursor.folder_of(index).and_then(
        [&](int folder) { return status_of(folder, tree.name(index), tree.access.symlinks); });
    if (!status || !status->is_file()) continue;
    stamps[index] = stamp_digest_of(*status);
    if (status->changed > newest.changed) newest = FileStamp::of(*status);
  }
  newest.wait_until_settled();
  return stamps;
}

std::vector<BlockIndex> copy_unchanged_hashes(const ScanRecord& earlier, std::span<const StampDigest> stamps,
                                              ManifestBuilder& builder) {
  const Manifest& draft = builder.draft();
  const UnchangedBlocks unchanged(earlier, draft, stamps);
  std::vector<BlockIndex> to_hash;
  for (std::uint32_t number = to_number(draft.first_content_block()); number < draft.block_count();
       ++number) {
    const BlockIndex block{number};
    const std::vector<Extent> extents = draft.extents(block);
    const std::optional<BlockIndex> old_block = unchanged.find(block, extents);
    if (!old_block) {
      to_hash.push_back(block);
      continue;
    }
    builder.set_hash(block, earlier.manifest->block_hash(*old_block));
    if (!is_packed(draft.entry(extents.front().entry).size)) continue;
    const std::vector<Extent> old_extents = earlier.manifest->extents(*old_block);
    for (std::size_t place = 0; place < extents.size(); ++place)
      builder.set_fingerprint(extents[place].entry, earlier.manifest->fingerprint(old_extents[place].entry));
  }
  return to_hash;
}

}  // namespace spate::storage
