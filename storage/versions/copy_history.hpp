// Which versions of a published link have put files in one output folder.
#pragma once

#include "storage/versions/version_database.hpp"

namespace spate::storage {

struct UpdateOutcome {
  std::vector<KeptFile> kept;  ///< In the order of their paths.
  std::uint64_t removed = 0;   ///< Files and symlinks.

  // These two are for serving the copy.
  std::vector<std::string> only;     ///< The globs that match something in this version.
  std::vector<std::int64_t> stamps;  ///< As in a CopyRecord.
};

/// A version is recorded as *attempted* before it changes anything in the folder, and as *applied* once all
/// its changes are synced. So whatever a crash leaves there belongs to a version that is recorded.
///
/// It is thread-safe. While it lives, no other process can update the same folder from the same link.
class CopyHistory {
 public:
  /// `snapshot` is the id that the link names. `wanted` is the name that the user chose, if any.
  [[nodiscard]] static Result<std::unique_ptr<CopyHistory>> open(const StateFolder& state,
                                                                 std::shared_ptr<VersionDatabase> database,
                                                                 const ContentId& snapshot,
                                                                 const std::filesystem::path& output,
                                                                 std::string wanted);

  /// The name of the copy in the output folder. It is empty until a version has been attempted.
  [[nodiscard]] std::string saved_name() const;

  [[nodiscard]] Result<std::vector<ScanRecord>> load(const std::string& name) const;
  /// The link's snapshot, if a download of it to this folder was begun, as the first release does when it is
  /// given a published link. Otherwise null.
  [[nodiscard]] std::shared_ptr<const Manifest> find_snapshot() const;

  [[nodiscard]] Result<> note_attempted(const std::string& name, const Manifest& manifest);
  /// `gone` are the earlier versions that have no files left.
  [[nodiscard]] Result<> note_applied(const std::string& name, const ScanRecord& applied,
                                      std::span<const ContentId> gone, UpdateOutcome outcome);
  /// That of the version which was applied last.
  [[nodiscard]] UpdateOutcome outcome() const;

 private:
  CopyHistory(StateFolder state, std::shared_ptr<VersionDatabase> database)
      : state_(std::move(state)), database_(std::move(database)) {}

  StateFolder state_;
  std::shared_ptr<VersionDatabase> database_;
  Descriptor lock_;
  ContentId snapshot_;
  std::filesystem::path output_;
  std::string wanted_;

  mutable std::mutex mutex_;  // guards the two below
  std::string saved_name_;
  UpdateOutcome outcome_;
};

}  // namespace spate::storage
