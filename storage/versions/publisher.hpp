// What the state folder keeps for one published path: its key, and the record of its last scan.
#pragma once

#include "storage/share/scan_record.hpp"
#include "storage/state/state_folder.hpp"
#include "storage/versions/publisher_key.hpp"

namespace spate::storage {

/// The path's state is locked while this object lives. For one thread at a time.
///
/// A path that is a symbolic link has a key of its own, so that pointing it elsewhere makes a new version.
class Publisher {
 public:
  [[nodiscard]] static Result<Publisher> open(const StateFolder& state, const std::filesystem::path& path);

  /// Writes the path's key and latest record to a new file, which only its owner can read. It works while the
  /// path is being published. Here and below, the file must be outside the path.
  [[nodiscard]] static Result<> export_key(const StateFolder& state, const std::filesystem::path& path,
                                           const std::filesystem::path& file);
  /// Makes an exported key that of `path`. Fails if the path has another.
  [[nodiscard]] static Result<> import_key(const StateFolder& state, const std::filesystem::path& path,
                                           const std::filesystem::path& file);
  /// Moves the key and the scan of `from` to `to`, in one step. Fails if `to` has another key.
  [[nodiscard]] static Result<> relocate(const StateFolder& state, const std::filesystem::path& from,
                                         const std::filesystem::path& to);

  /// Nothing until the first version has been published.
  [[nodiscard]] const std::optional<PublisherKey>& key() const { return key_; }
  [[nodiscard]] Result<> store_key(const PublisherKey& key);

  /// Nothing if there is none, or if it is damaged.
  [[nodiscard]] std::optional<ScanRecord> load_scan() const;
  [[nodiscard]] Result<> store_scan(const ScanRecord& record) const;

 private:
  Publisher(std::filesystem::path folder, Descriptor lock, std::optional<PublisherKey> key)
      : folder_(std::move(folder)), lock_(std::move(lock)), key_(std::move(key)) {}

  /// As open(), but it fails if the path has another key.
  [[nodiscard]] static Result<Publisher> open_for(const StateFolder& state, const std::filesystem::path& path,
                                                  const PublisherKey& key);

  std::filesystem::path folder_;
  Descriptor lock_;
  std::optional<PublisherKey> key_;
};

}  // namespace spate::storage
