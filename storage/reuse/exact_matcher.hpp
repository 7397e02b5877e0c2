// Finds whole blocks and whole small files among the old files, by the hashes in the manifest alone.
#pragma once

#include "storage/reuse/recipe.hpp"

namespace spate::storage {

/// A guess at where a large file's bytes are in an old file.
struct Alignment {
  OldFileId file{};
  std::int64_t shift = 0;  ///< The offset in the old file, less that in the new.

  friend bool operator==(const Alignment&, const Alignment&) = default;
};

/// Only one thread may use it at a time.
class ExactMatcher {
 public:
  ExactMatcher(std::shared_ptr<const Manifest> manifest, std::shared_ptr<const OldFiles> files)
      : manifest_(std::move(manifest)), files_(std::move(files)), reader_(*files_) {}

  [[nodiscard]] const Manifest& manifest() const { return *manifest_; }
  [[nodiscard]] const std::shared_ptr<const OldFiles>& files() const { return files_; }

  /// Whether any old file may have bytes of the block. It reads nothing.
  [[nodiscard]] bool has_candidates(BlockIndex block) const;

  /// `bytes` gets the block if all of it is found.
  [[nodiscard]] Recipe find(BlockIndex block, Bytes& bytes);

  /// The guesses for a large file, the best first: as its last match lay, and as if either its start or its
  /// end had stayed in place.
  [[nodiscard]] std::vector<Alignment> alignments(EntryIndex entry) const;
  void note_alignment(EntryIndex entry, const Alignment& alignment) { last_alignments_[entry] = alignment; }

 private:
  [[nodiscard]] std::optional<OldRange> find_small_file(EntryIndex entry, MutableBytes bytes);
  [[nodiscard]] std::optional<OldRange> find_large_block(BlockIndex block, const Extent& extent,
                                                         MutableBytes bytes);
  /// An old file of the entry's size that starts as the entry does.
  [[nodiscard]] std::optional<OldFileId> find_renamed(EntryIndex entry);

  std::shared_ptr<const Manifest> manifest_;
  std::shared_ptr<const OldFiles> files_;
  OldFileReader reader_;
  std::map<EntryIndex, Alignment> last_alignments_;
  /// By size, and then by the fingerprint of the first block or the whole of a small file.
  std::map<std::uint64_t, std::map<Fingerprint, OldFileId>> fingerprints_;
};

}  // namespace spate::storage
