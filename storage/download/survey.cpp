#include "storage/download/survey.hpp"

#include "storage/download/comparison.hpp"
#include "storage/files/parallel.hpp"
#include "storage/versions/entry_match.hpp"

namespace spate::storage {

Result<const Sighting*> Survey::add(const ScanRecord& version, Renames renames, const Selection& selection,
                                    const Observer& observer) {
  const Manifest& manifest = *version.manifest;
  Sighting& sighting = sightings_.emplace_back(Sighting{version.manifest, std::move(renames)});
  sighting.tree = {&manifest, &sighting.renames, folder_, folder_path_};
  sighting.stamps.resize(manifest.entry_count());
  sighting.is_folder.resize(manifest.entry_count());
  sighting.is_intact.resize(manifest.entry_count());

  Result<std::vector<bool>> doubtful = look(sighting, version.stamps, selection, observer);
  if (!doubtful) return fail(doubtful.error());
  const Selection to_read(manifest, std::move(*doubtful));
  if (!to_read.contains(kRootEntry)) return &sighting;
  FileStamp{.changed = latest_change_}.wait_until_settled();
  Comparison comparison(sighting.tree, to_read);
  const Result<> compared = comparison.look(observer).and_then(
      [&] { return comparison.hash(observer, Comparison::Scope::kSameSize); });
  if (!compared) return fail(compared.error());
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    if (comparison.match(index) == Match::kSame) note_intact(sighting, index);
  }
  return &sighting;
}

Result<std::vector<bool>> Survey::look(Sighting& sighting, std::span<const StampDigest> stamps,
                                       const Selection& selection, const Observer& observer) {
  const Manifest& manifest = *sighting.manifest;
  std::vector<bool> doubtful(manifest.entry_count());
  Cursor cursor(sighting.tree);
  for (EntryIndex index = 0; index < manifest.entry_count();) {
    if (observer.stop.stop_requested()) return cancelled();
    const SystemResult<FileStatus> status = cursor.status(index);
    if (!status && !means_absent(status.error()) && !means_bad_name(status.error()) &&
        selection.contains(index))
      return cannot("read", sighting.tree.path(index), status.error());
    if (status) {
      sighting.stamps[index] = stamp_digest_of(*status);
      sighting.is_folder[index] = status->is_folder();
      latest_change_ = std::max(latest_change_, status->changed);
      const bool is_as_recorded = index < stamps.size() && stamps[index] == sighting.stamps[index];
      doubtful[index] = !recognise(sighting, index, is_as_recorded) && selection.contains(index);
    }
    index = sighting.is_folder[index] ? index + 1 : manifest.entry(index).end;
  }
  for (EntryIndex index = manifest.entry_count() - 1; index > kRootEntry; --index) {
    if (doubtful[index]) doubtful[manifest.entry(index).parent] = true;
  }
  return doubtful;
}

bool Survey::recognise(Sighting& sighting, EntryIndex index, bool is_as_recorded) {
  const bool wants_folder = sighting.manifest->entry(index).kind == EntryKind::kFolder;
  if (wants_folder != sighting.is_folder[index]) return true;
  if (wants_folder || is_as_recorded) {
    note_intact(sighting, index);
    return true;
  }
  const auto known = known_.find(sighting.stamps[index]);
  if (known == known_.end()) return false;
  sighting.is_intact[index] =
      has_same_content(*sighting.manifest, index, *known->second.manifest, known->second.entry);
  return true;
}

void Survey::note_intact(Sighting& sighting, EntryIndex index) {
  sighting.is_intact[index] = true;
  known_.try_emplace(sighting.stamps[index], Content{sighting.manifest.get(), index});
}

}  // namespace spate::storage
