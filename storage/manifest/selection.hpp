// The part of a share that the user asked for, as entries and as blocks.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "storage/manifest/manifest.hpp"

namespace spate::storage {

/// An immutable value that keeps no reference to its manifest.
class Selection {
 public:
  /// Selects the `chosen` entries and what any glob matches, with all that is inside them and the folders
  /// above them. If there are neither, it selects everything. A glob that matches nothing is an error.
  ///
  /// As in .gitignore, a glob without a slash matches a name at any depth. One with a slash matches a path
  /// from the shared folder, whose own name may lead it. `*`, `?` and `[a-z]` stay within a name, and `**`
  /// stands for any number of folders. A name always matches itself, brackets and all. A glob that matches
  /// nothing as it is spelled is tried again without regard to Unicode normal form.
  [[nodiscard]] static Result<Selection> of(const Manifest& manifest, std::span<const std::string> globs,
                                            std::span<const EntryIndex> chosen = {});

  /// Selects just these entries, which must include the folders above each of them.
  Selection(const Manifest& manifest, std::vector<bool> entries);

  [[nodiscard]] bool contains(EntryIndex entry) const { return entries_[entry]; }
  /// Whether a block holds any byte of a selected file.
  [[nodiscard]] bool needs(BlockIndex block) const { return blocks_[to_number(block)]; }
  /// The bytes of the selected files together.
  [[nodiscard]] std::uint64_t size() const { return size_; }

 private:
  std::vector<bool> entries_;
  std::vector<bool> blocks_;
  std::uint64_t size_ = 0;
};

}  // namespace spate::storage
