// Scans a published path, and signs a new version if its content has changed. Every call waits for the disk.
#pragma once

#include <mutex>

#include "app/engine/api/requests.hpp"
#include "app/engine/versions/link_state.hpp"
#include "storage/share/scan.hpp"
#include "storage/versions/publisher.hpp"

namespace spate::app {

/// It holds the lock of the path's key. It is thread-safe.
class VersionMaker {
 public:
  struct Occasion {
    /// If the files are as they were last published, no version is signed unless one that was made elsewhere
    /// has superseded it, with at most this sequence number.
    std::int64_t overrules = 0;
    /// If set, the scan counts only if the files still look like this after it.
    std::optional<Digest> settled;
    bool resumes = false;  ///< As in PublishRequest.
  };

  struct Made {
    storage::OpenedCopy copy;
    ContentId first;            ///< The id that the link names.
    net::VersionRecord record;  ///< The highest. It names other content if the copy has been superseded.
    bool is_new = false;
    Digest glance{};  ///< How the files looked before the scan, if they are watched.
  };

  /// A path that has no key gets one, which is stored with its first version.
  [[nodiscard]] static Result<std::unique_ptr<VersionMaker>> open(const storage::StateFolder& state,
                                                                  const PublishRequest& request);

  /// As it was at open().
  [[nodiscard]] const LinkState& link() const { return link_; }

  /// The error is of kind kChanged if the files had not settled after all.
  [[nodiscard]] Result<Made> make(const Occasion& occasion, const Observer& observer);
  [[nodiscard]] Result<Digest> glance(const std::stop_token& stop) const {
    return storage::glance_at(path_, options_, stop);
  }
  /// Has these files of a version hashed by the next scan, even if their stamps have not changed.
  [[nodiscard]] Result<> distrust(const ContentId& id, std::span<const storage::EntryIndex> files);

 private:
  VersionMaker(storage::Publisher publisher, storage::PublisherKey key, LinkState link)
      : publisher_(std::move(publisher)), key_(std::move(key)), link_(std::move(link)) {}

  [[nodiscard]] Result<storage::OpenedCopy> reopen(const Observer& observer) const;
  [[nodiscard]] Result<> check_fit_to_publish(const storage::Manifest& manifest, const Occasion& occasion,
                                              const std::stop_token& stop) const;
  [[nodiscard]] Result<> sign_if_new(const Occasion& occasion, Made& made);

  std::mutex mutex_;
  storage::Publisher publisher_;
  storage::PublisherKey key_;
  LinkState link_;
  std::filesystem::path path_;
  storage::ScanOptions options_;
  bool is_watched_ = false;
  storage::ScanRecord scan_;            ///< The latest, even if it was not published.
  std::optional<ContentId> published_;  ///< What was last published from this path.
};

}  // namespace spate::app
