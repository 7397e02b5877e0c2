#include "app/daemon/disk/version_files.hpp"

#include "storage/download/move_share.hpp"
#include "storage/state/folder_names.hpp"
#include "storage/versions/publisher.hpp"
#include "storage/versions/superseded.hpp"
#include "storage/versions/version_database.hpp"

namespace spate::app {
namespace {

Result<std::shared_ptr<storage::VersionDatabase>> open_versions(const ShareRecord& record,
                                                                const storage::StateFolder& state) {
  return storage::VersionDatabase::open(state, *keys_of(record.link));
}

storage::CopyPlace copy_place_of(ShareRecord record, const storage::CopyLocation& location) {
  record.location = location;
  return {storage::canonical_output(location.path), record.saved_name()};
}

/// There is no key to move if nothing has been published yet, or if a crash came after it was moved.
Result<> move_key(const storage::StateFolder& state, const std::filesystem::path& from,
                  const std::filesystem::path& to) {
  const Result<> moved = from == to ? Result<>() : storage::Publisher::relocate(state, from, to);
  return moved || moved.error().kind == Error::Kind::kNotFound ? Result<>() : moved;
}

/// The key goes first, because the new path may have another, and then nothing must move.
Result<storage::CopyLocation> move_published(const storage::MoveRequest& request,
                                             const storage::StateFolder& state, const Observer& observer) {
  const std::filesystem::path& from = request.location.path;
  const std::filesystem::path to = request.folder / (from / "").lexically_normal().parent_path().filename();
  if (const Result<> key = move_key(state, from, to); !key) return fail(key.error());
  Result<storage::CopyLocation> moved = storage::move_share(state, request, observer);
  if (const Result<> key = move_key(state, to, moved ? moved->path : from); !key)
    observer.notify(key.error().message);
  return moved;
}

}  // namespace

Result<storage::CopyLocation> move_with_versions(const ShareOnDisk& share, const storage::StateFolder& state,
                                                 const Observer& observer) {
  const ShareRecord& record = share.record;
  const storage::MoveRequest request{share.manifest ? share.manifest->id() : *share.id, share.manifest,
                                     record.location, share.is_finished, record.moving_to};
  if (record.is_published()) return move_published(request, state, observer);
  Result<storage::CopyLocation> moved = storage::move_share(state, request, observer);
  if (!moved || !record.versions) return moved;
  // The files have moved, so what fails from here on only costs some fetching or hashing.
  for (const ContentId& id : storage::VersionDatabase::peek_fetches(state.path(), *keys_of(record.link))) {
    if (id != request.id)
      std::ignore =
          storage::move_share(state, {id, nullptr, record.location, false, record.moving_to}, observer);
  }
  if (const Result<> noted = relocate_versions(share, *moved, state); !noted)
    observer.notify(noted.error().message);
  return moved;
}

Result<> relocate_versions(const ShareOnDisk& share, const storage::CopyLocation& to,
                           const storage::StateFolder& state) {
  const ShareRecord& record = share.record;
  if (!record.versions) return {};
  if (record.is_published()) return move_key(state, record.location.path, to.path);
  return open_versions(record, state).and_then([&](const auto& versions) {
    return versions->move_copy(record.location.path, to.path).and_then([&] {
      // The history is kept by name, and the user may have renamed the copy.
      return share.is_finished ? versions->store_attempt(copy_place_of(record, to), to.name, *share.manifest)
                               : Result<>();
    });
  });
}

Result<> forget_version_stamps(const ShareOnDisk& share, const storage::StateFolder& state) {
  const ShareRecord& record = share.record;
  if (record.is_published()) {
    return storage::Publisher::open(state, record.location.path).and_then([](const auto& publisher) {
      std::optional<storage::ScanRecord> scan = publisher.load_scan();
      if (!scan) return Result<>();
      std::ranges::fill(scan->stamps, storage::kNoStampDigest);
      return publisher.store_scan(*scan);
    });
  }
  const std::vector<storage::StampDigest> none(share.manifest->entry_count(), storage::kNoStampDigest);
  return open_versions(record, state).and_then([&](const auto& versions) {
    return versions->store_applied(copy_place_of(record, record.location), share.manifest->id(), none, {});
  });
}

Result<> erase_versions(const ShareRecord& record, const storage::StateFolder& state) {
  return open_versions(record, state).and_then([&](const auto& versions) {
    const std::filesystem::path& output = record.location.path;
    storage::remove_superseded(state, *versions, record.is_mirror() ? "" : storage::canonical_output(output),
                               storage::VersionDatabase::peek_fetches(state.path(), *keys_of(record.link)));
    return record.is_mirror() ? Result<>() : versions->forget_copy(output);
  });
}

}  // namespace spate::app
