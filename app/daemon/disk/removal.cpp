#include "app/daemon/disk/removal.hpp"

#include "app/daemon/disk/version_files.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/state/download_database.hpp"
#include "storage/state/mirror_database.hpp"
#include "storage/state/spool.hpp"

namespace spate::app {
namespace {

Result<storage::DeletionReport> dispose_of_finished_files(const RemovedShare& share,
                                                          const storage::StateFolder& state,
                                                          const Observer& observer) {
  const ShareRecord& record = share.record;
  const std::shared_ptr<const storage::Manifest> manifest =
      share.manifest ? share.manifest : state.find_manifest(*share.id);
  if (!manifest) return storage::DeletionReport{};
  storage::WriteHistory history{record.written, record.added};
  // In any other version, the list's indices would name other files.
  if (record.versions && (!record.versions->held || record.versions->held->id != manifest->id()))
    history.written.emplace();
  return storage::delete_download(*manifest, record.location, history,
                                  share.disposal == FileDisposal::kList ? storage::DeletionMode::kListOnly
                                                                        : storage::DeletionMode::kDelete,
                                  observer);
}

Result<RemovalReport> clean_up_download(const RemovedShare& share, const storage::StateFolder& state,
                                        const Observer& observer) {
  const std::filesystem::path& output = share.record.location.path;
  RemovalReport report{.unfinished = storage::inspect_partial_folder(
                           output / storage::partial_folder_name(tag_of(*share.id)))};
  if (share.disposal == FileDisposal::kKeep) {
    // The database lets an unfinished download resume, and it is how `spate clean` finds a partial folder.
    if (!share.copy || report.unfinished || share.is_missing) return report;
  } else {
    Result<storage::DeletionReport> files = dispose_of_finished_files(share, state, observer);
    if (!files) return fail(files.error());
    report.files = std::move(*files);
    if (report.unfinished) {
      if (Result<> removed = storage::remove_leftover(*report.unfinished); !removed)
        return fail(removed.error());
      report.unfinished.reset();
    }
    if (share.record.versions) std::ignore = erase_versions(share.record, state);
  }
  // State that cannot be deleted does no harm, and `spate clean` lists it.
  std::ignore = storage::DownloadDatabase::erase(state, *share.id, output, false);
  return report;
}

}  // namespace

Result<EntryList> erase_from_catalog(storage::Catalog& catalog, const RemovedShare& share) {
  const ShareRecord& record = share.record;
  EntryList written_earlier;
  std::optional<storage::RemovalNote> note;
  if (record.location.is_download && record.written && share.copy) {
    const std::string name =
        to_hex(share.copy->manifest->id().bytes) + (record.location.path / "").lexically_normal().string();
    const Result<std::string> earlier = catalog.find_note(name);
    if (!earlier) return fail(earlier.error());
    written_earlier = read_removal_note(*earlier, *share.copy);
    const EntryList written = union_of(*record.written, written_earlier);
    if (share.disposal == FileDisposal::kKeep && !written.empty()) {
      note = {name, make_removal_note(written, *share.copy)};
    } else if (!earlier->empty()) {
      note = {name, ""};
    }
  }
  const auto key = static_cast<std::int64_t>(share.key);
  Result<> erased = catalog.erase(key, note);
  // A full disk may have no room for the note. Without it, a later removal only keeps more files than it had
  // to.
  if (!erased && note) erased = catalog.erase(key);
  return erased.map([&] { return std::move(written_earlier); });
}

Result<RemovalReport> clean_up_after(const RemovedShare& share, const storage::StateFolder& state,
                                     const Observer& observer) {
  const bool keeps_files = share.disposal == FileDisposal::kKeep;
  if (share.record.is_mirror()) {
    if (!keeps_files && share.record.versions) std::ignore = erase_versions(share.record, state);
    const Result<> erased = keeps_files ? Result<>() : storage::MirrorDatabase::erase(state, *share.id);
    return erased.map([] { return RemovalReport{}; });
  }
  if (share.record.location.is_download) return clean_up_download(share, state, observer);
  if (share.record.is_kept_text())
    return storage::remove_kept_text(state, share.record.location.path).map([] { return RemovalReport{}; });
  RemovalReport report;
  if (keeps_files) return report;
  report.files.kept = {{share.record.location.path, storage::KeptEntry::Reason::kOriginal}};
  for (const std::filesystem::path& path : share.record.location.sharing.more_paths)
    report.files.kept.push_back({path, storage::KeptEntry::Reason::kOriginal});
  return report;
}

}  // namespace spate::app
