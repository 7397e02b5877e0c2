#include "storage/download/update_plan.hpp"

#include <set>
#include <unordered_set>

#include "storage/files/partial_name.hpp"
#include "storage/versions/entry_match.hpp"

namespace spate::storage {
namespace {

class UpdatePlanner {
 public:
  explicit UpdatePlanner(const UpdateInputs& inputs)
      : inputs_(&inputs),
        next_(&inputs.next),
        manifest_(inputs.next.manifest.get()),
        occupied_(inputs.next.stamps.begin(), inputs.next.stamps.end()),
        had_same_kind_(manifest_->entry_count()),
        had_other_kind_(manifest_->entry_count()) {}

  UpdatePlan run() && {
    for (const auto& [sighting, selection] : inputs_->earlier)
      plan_.earlier.push_back(plan_earlier(*sighting, selection));
    Cursor cursor(next_->tree);
    for (EntryIndex index = 0; index < manifest_->entry_count(); ++index) {
      if (next_->is_folder[index] && inputs_->selection.contains(index)) find_additions(cursor, index);
    }
    plan_next();
    if (!inputs_->keeps_edits) kept_.clear();
    for (const auto& [path, reason] : kept_) plan_.kept.push_back({path, reason});
    return std::move(plan_);
  }

 private:
  UpdatePlan::Earlier plan_earlier(const Sighting& old, const Selection& selection) {
    const Manifest& manifest = *old.manifest;
    const std::vector<EntryIndex> matches = match_paths(manifest, *manifest_);
    UpdatePlan::Earlier earlier{&old};
    std::vector<bool> gives_way(manifest.entry_count());  // by folder: all that is in it must go
    Cursor cursor(old.tree);
    for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
      if (old.stamps[index] == kNoStampDigest) continue;
      const bool is_own_file = old.is_intact[index] && !old.is_folder[index];
      if (const EntryIndex match = matches[index]; match != kNoEntry) {
        const EntryKind kind = manifest_->entry(match).kind;
        const bool is_selected = inputs_->selection.contains(match);
        (kind == manifest.entry(index).kind ? had_same_kind_ : had_other_kind_)[match] = true;
        gives_way[index] = is_selected && kind != EntryKind::kFolder;
        earlier.has_files_left |= is_own_file && !is_selected && !next_->is_intact[match];
        continue;
      }
      gives_way[index] = gives_way[manifest.entry(index).parent];
      if (!gives_way[index] && !selection.contains(index)) {
        earlier.has_files_left |= is_own_file;
      } else if (plan_removal(cursor, old, index)) {
        (gives_way[index] ? earlier.in_the_way : earlier.dropped).push_back(index);
      }
    }
    return earlier;
  }

  /// Returns whether an entry that the new version lacks is to be removed.
  bool plan_removal(Cursor& cursor, const Sighting& old, EntryIndex index) {
    // The file system may take the new version's spelling of a name for this very file.
    if (occupied_.contains(old.stamps[index])) {
      const SystemResult<FileStatus> status = cursor.status(index);
      if (!status || status->is_folder() || status->name_count == 1) return false;
    }
    if (!inputs_->survey.knows(old.stamps[index])) kept_[old.tree.path(index)] = KeptFile::Reason::kEdited;
    if (old.is_intact[index] && old.is_folder[index]) find_additions(cursor, index);
    return old.is_intact[index];
  }

  void find_additions(Cursor& cursor, EntryIndex index) {
    const DiskTree& tree = cursor.tree();
    const SystemResult<Descriptor> folder =
        cursor.folder_of(index).and_then([&](int parent) { return open_folder(parent, tree.name(index)); });
    std::set<std::string> own;
    const EntryIndex end = tree.manifest->entry(index).end;
    for (EntryIndex child = index + 1; child < end; child = tree.manifest->entry(child).end)
      own.insert(tree.name(child));
    for (const std::string& name : list_folder(folder).value_or(std::vector<std::string>())) {
      if (own.contains(name) || is_partial_folder_name(name)) continue;
      const SystemResult<StampDigest> stamp = status_of(folder->get(), name).map(stamp_digest_of);
      if (stamp && !inputs_->survey.knows(*stamp) && !occupied_.contains(*stamp))
        kept_.try_emplace(tree.path(index) / name, KeptFile::Reason::kAdded);
    }
  }

  void plan_next() {
    const EntryIndex count = manifest_->entry_count();
    plan_.is_wanted.resize(count);
    plan_.may_replace.resize(count);
    plan_.may_set_mode.resize(count);
    for (EntryIndex index = 0; index < count; ++index) {
      const Entry entry = manifest_->entry(index);
      if (!inputs_->selection.contains(index) || (index != kRootEntry && !plan_.is_wanted[entry.parent]))
        continue;
      const bool differs = next_->stamps[index] != kNoStampDigest && !next_->is_intact[index];
      plan_.may_replace[index] = differs && is_replaceable(index);
      const bool is_kept = differs && !plan_.may_replace[index] && inputs_->keeps_edits;
      if (is_kept) kept_[next_->tree.path(index)] = KeptFile::Reason::kEdited;
      plan_.is_wanted[index] = !is_kept;
      plan_.may_set_mode[index] =
          had_other_kind_[index] || (!had_same_kind_[index] && entry.kind == EntryKind::kExecutable);
    }
  }

  [[nodiscard]] bool is_replaceable(EntryIndex index) const {
    if (!next_->is_folder[index]) return inputs_->overwrite || inputs_->survey.knows(next_->stamps[index]);
    // Paths are ordered name by name, so whatever is kept inside the folder comes right after it.
    const std::filesystem::path folder = next_->tree.path(index);
    const auto after = kept_.upper_bound(folder);
    return after == kept_.end() || std::ranges::mismatch(folder, after->first).in1 != folder.end();
  }

  const UpdateInputs* inputs_;
  const Sighting* next_;
  const Manifest* manifest_;
  std::unordered_set<StampDigest> occupied_;  // the stamps of all that has a name of the new version
  std::vector<bool> had_same_kind_;
  std::vector<bool> had_other_kind_;
  std::map<std::filesystem::path, KeptFile::Reason> kept_;
  UpdatePlan plan_;
};

}  // namespace

UpdatePlan plan_update(const UpdateInputs& inputs) { return UpdatePlanner(inputs).run(); }

}  // namespace spate::storage
