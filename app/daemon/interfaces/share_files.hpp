// The work on a share's files that the daemon does itself, outside any transfer.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "app/daemon/disk/moved_files.hpp"
#include "app/daemon/disk/presence.hpp"
#include "app/daemon/disk/removal.hpp"
#include "storage/download/clash.hpp"
#include "storage/state/download_database.hpp"

namespace spate::app {

/// No call waits for the disk. Each callback runs later, on the loop's thread.
class ShareFiles {
 public:
  virtual ~ShareFiles() = default;

  /// Checks that the path of a new share exists, or creates the output folder of a new download. The
  /// callbacks run in the order of the calls, so that shares are listed in the order in which they were
  /// added.
  virtual void prepare(storage::CopyLocation location, std::function<void(const Result<>&)> done) = 0;
  /// Fails if one of the paths does not exist.
  virtual void find_paths(std::vector<std::filesystem::path> paths,
                          std::function<void(const Result<>&)> done) = 0;
  /// Writes a text to a file in the state folder, which clean_up() deletes, and passes on its path.
  virtual void keep_text(std::string text, std::string name,
                         std::function<void(const Result<std::filesystem::path>&)> done) = 0;
  /// Passes the result of storage::find_clash() to `done`.
  virtual void find_clash(std::shared_ptr<const storage::Manifest> manifest, storage::CopyLocation location,
                          std::function<void(const Result<storage::Clash>&)> done) = 0;
  /// Moves a stopped share to its record's `moving_to`. The observer's callbacks run on the loop's thread.
  virtual void move(ShareOnDisk share, Observer observer,
                    std::function<void(const Result<storage::CopyLocation>&)> done) = 0;
  /// Reads what a download had stored when it last ran.
  virtual void read_progress(ContentId id, std::filesystem::path output,
                             std::function<void(const storage::StoredProgress&)> done) = 0;
  /// Passes the result of has_lost_files() to `done`.
  virtual void check_for_lost_files(ShareRecord record, PresencePaths paths,
                                    std::optional<storage::CopyRecord> copy,
                                    std::function<void(bool)> done) = 0;
  /// Passes the result of find_moved_files() to `done`.
  virtual void locate(ShareOnDisk share, std::filesystem::path path,
                      std::function<void(const Result<storage::CopyLocation>&)> done) = 0;
  /// Drops a stopped download's claims, so that it hashes its unfinished files when it next starts.
  virtual void drop_claims(ContentId id, std::filesystem::path output,
                           std::function<void(const Result<>&)> done) = 0;
  /// Passes the result of forget_version_stamps() to `done`.
  virtual void forget_stamps(ShareOnDisk share, std::function<void(const Result<>&)> done) = 0;
  // These two are as in storage::Publisher.
  virtual void export_key(std::filesystem::path path, std::filesystem::path file,
                          std::function<void(const Result<>&)> done) = 0;
  virtual void import_key(std::filesystem::path path, std::filesystem::path file,
                          std::function<void(const Result<>&)> done) = 0;
  /// Passes the result of clean_up_after() to `done`.
  virtual void clean_up(RemovedShare share, std::function<void(const Result<RemovalReport>&)> done) = 0;
};

}  // namespace spate::app
