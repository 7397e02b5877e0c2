// What the state folder remembers of one published link: its highest record, some of its peers, and which
// versions have been fetched to where.
#pragma once

#include <mutex>

#include "storage/base/version.hpp"
#include "storage/share/scan_record.hpp"
#include "storage/state/sqlite.hpp"
#include "storage/state/state_folder.hpp"

namespace spate::storage {

/// Where one copy of a published link is.
struct CopyPlace {
  std::filesystem::path output;  ///< Canonical.
  std::string name;
};

/// Any number of threads and processes may use it at once. Each call is one transaction, which survives a
/// power cut. An `output` is canonical, and is empty for the mirror.
class VersionDatabase {
 public:
  [[nodiscard]] static Result<std::shared_ptr<VersionDatabase>> open(const StateFolder& state,
                                                                     const VersionKeys& keys);
  /// The versions whose downloads or mirrors may have left something behind. It creates nothing, and what
  /// cannot be read counts as absent.
  [[nodiscard]] static std::vector<ContentId> peek_fetches(const std::filesystem::path& state,
                                                           const VersionKeys& keys);

  [[nodiscard]] const std::filesystem::path& path() const { return sql_.path(); }

  /// The record is opaque here. It is ignored unless its sequence number is the highest yet.
  [[nodiscard]] Result<> store_record(std::int64_t sequence, ByteView record);
  /// Empty if none is stored.
  [[nodiscard]] Result<Bytes> load_record();

  /// Only the latest few addresses are kept.
  [[nodiscard]] Result<> store_peer(const std::string& address);
  [[nodiscard]] Result<std::vector<std::string>> load_peers();

  /// Notes that a version is about to be fetched. Returns the others that were, the latest first.
  [[nodiscard]] Result<std::vector<ContentId>> add_fetch(const std::filesystem::path& output,
                                                         const ContentId& id);
  [[nodiscard]] Result<> drop_fetch(const std::filesystem::path& output, const ContentId& id);

  /// The versions that may have put files in a copy. Those that were applied come first, and have stamps.
  [[nodiscard]] Result<std::vector<ScanRecord>> load_copy(const CopyPlace& place);
  /// The name that a copy got when the user asked for `wanted`, which may be empty. Empty if there is none.
  [[nodiscard]] Result<std::string> load_copy_name(const std::filesystem::path& output,
                                                   const std::string& wanted);
  [[nodiscard]] Result<> store_attempt(const CopyPlace& place, const std::string& wanted,
                                       const Manifest& manifest);
  /// Marks an attempt as applied, and forgets the versions that have no files left.
  [[nodiscard]] Result<> store_applied(const CopyPlace& place, const ContentId& id,
                                       std::span<const StampDigest> stamps, std::span<const ContentId> gone);

  /// These two take any spelling of an output folder.
  [[nodiscard]] Result<> forget_copy(const std::filesystem::path& output);
  [[nodiscard]] Result<> move_copy(const std::filesystem::path& from, const std::filesystem::path& to);

 private:
  explicit VersionDatabase(const std::filesystem::path& file)
      : sql_(file, SqlConnection::Access::kReadWrite) {}

  [[nodiscard]] Result<> transact(const std::function<void()>& body);

  std::mutex mutex_;
  SqlConnection sql_;
};

}  // namespace spate::storage
