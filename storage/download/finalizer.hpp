// The end of a download: moves its entries from the partial folder to their final names.
#pragma once

#include <algorithm>
#include <atomic>
#include <optional>
#include <vector>

#include "storage/download/inventory.hpp"

namespace spate::storage {

class Attributes;

/// One thread at a time calls prepare() and then finalize(). Any thread may ask where an entry is.
/// The workspace must outlive it.
class Finalizer {
 public:
  Finalizer(const Workspace& workspace, std::vector<Action> actions)
      : workspace_(&workspace), actions_(std::move(actions)) {}

  /// Whether the entry is still in the partial folder. An entry moves only once, and this becomes false just
  /// afterwards.
  [[nodiscard]] bool is_partial(EntryIndex entry) const {
    return is_staged(actions_[entry]) && entry >= next_;
  }
  [[nodiscard]] bool has_begun() const { return next_ > 0; }
  /// Whether finalize() has moved the entry, or set its mode.
  [[nodiscard]] bool has_touched(EntryIndex entry) const {
    return entry < next_ && actions_[entry] != Action::kNone;
  }
  /// Whether the entry is a symlink that prepare() could not make.
  [[nodiscard]] bool is_skipped(EntryIndex entry) const {
    return std::ranges::binary_search(skipped_, entry);
  }
  /// Whether finalize() had to copy the entry to another file system.
  [[nodiscard]] bool was_copied(EntryIndex entry) const { return std::ranges::binary_search(copied_, entry); }
  /// Whether nothing had the share's name when the download was opened.
  [[nodiscard]] bool creates_root() const { return actions_[kRootEntry] == Action::kCreate; }
  /// Whether finalize() did all its work by one rename, so that nothing had time to change meanwhile.
  [[nodiscard]] bool took_one_rename() const { return moved_.size() == 1 && moved_.front() == kRootEntry; }
  /// Something in the partial folder that is not part of the share, if finalize() found any. It stays there.
  [[nodiscard]] const std::optional<std::filesystem::path>& stray_file() const { return stray_file_; }
  /// The entries that finalize() has created or replaced so far, in ascending order.
  [[nodiscard]] const std::vector<EntryIndex>& written() const { return written_; }

  /// Creates the entries that have no blocks: symlinks and empty files. Returns those and the empty folders,
  /// which the caller must sync with everything else before it calls finalize().
  [[nodiscard]] Result<std::vector<EntryIndex>> prepare(const Observer& observer);

  /// Gives the entries their final names, in order. After an error, the next call resumes at the entry that
  /// failed. `attributes` may be null.
  [[nodiscard]] Result<> finalize(std::shared_ptr<const Attributes> attributes, const Observer& observer);

 private:
  [[nodiscard]] bool is_private(EntryIndex index) const;
  [[nodiscard]] SystemResult<bool> make_symlink(Cursor& partial, EntryIndex index,
                                                const Observer& observer) const;
  /// Whether the folder holds just what the share has in it, at every depth.
  [[nodiscard]] bool can_move_whole(EntryIndex folder);
  [[nodiscard]] std::optional<std::string> find_stray_name(Cursor& partial, EntryIndex folder) const;
  /// Gives `name` in `folder` the owner and permissions of the file in `to` that it is to replace, if any.
  [[nodiscard]] SystemResult<> keep_permissions(int folder, const std::string& name, int to,
                                                EntryIndex index) const;
  /// Fails with EEXIST if an update is to replace something in `folder` that has changed since it was
  /// planned.
  [[nodiscard]] SystemResult<> check_replaceable(int folder, EntryIndex index) const;
  /// Returns the next entry to finalize.
  [[nodiscard]] SystemResult<EntryIndex> finalize_entry(Cursor& partial, Cursor& output, EntryIndex index);
  [[nodiscard]] SystemResult<EntryIndex> finalize_folder(int from, int to, EntryIndex index);
  [[nodiscard]] SystemResult<> finalize_leaf(int from, int to, EntryIndex index);
  [[nodiscard]] SystemResult<> copy_across(int from, int to, EntryIndex index) const;
  void remove_empty_partial_folders() const;

  const Workspace* workspace_;
  std::vector<Action> actions_;
  std::vector<EntryIndex> skipped_;  // symlinks that could not be made, in order
  std::vector<EntryIndex> moved_;
  std::vector<EntryIndex> copied_;
  std::vector<EntryIndex> written_;
  std::shared_ptr<const Attributes> attributes_;
  std::optional<std::filesystem::path> stray_file_;
  std::atomic<EntryIndex> next_ = 0;
};

}  // namespace spate::storage
