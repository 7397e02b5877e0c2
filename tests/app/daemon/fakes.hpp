// Stand-ins for the engine, the catalog and the disk, which answer only when a test lets them.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "app/daemon/interfaces/drive_prober.hpp"
#include "app/daemon/interfaces/share_catalog.hpp"
#include "app/daemon/interfaces/share_files.hpp"
#include "app/daemon/interfaces/transfer_runner.hpp"

namespace spate::app::fakes {

/// Work that the real thing would finish later, on another thread.
class Deferred {
 public:
  void defer(std::function<void()> job) { jobs_.push_back(std::move(job)); }

  /// Runs the oldest job. Returns false if there is none, or if the jobs are held back.
  bool step() {
    if (is_held || jobs_.empty()) return false;
    const std::function<void()> job = std::move(jobs_.front());
    jobs_.pop_front();
    job();
    return true;
  }

  bool is_held = false;

 private:
  std::deque<std::function<void()>> jobs_;
};

class Transfers final : public TransferRunner, public Deferred {
 public:
  struct Running {
    TransferRequest request;
    TransferStatus status;
    std::shared_ptr<ContentProgress> contents = std::make_shared<ContentProgress>();
    net::Limits limits;
    Priorities priorities;
    bool reports_deliveries = false;
    bool serves_browsers = false;
    int scans = 0;
  };

  TransferId start(TransferRequest request) override {
    const TransferId id{++started};
    running[id].request = std::move(request);
    return id;
  }
  void stop(TransferId id, std::function<void()> done) override {
    running.erase(id);
    defer(std::move(done));
  }
  // These throw if the transfer has been stopped, which the real engine does not allow either.
  void publish_again(TransferId id) override { ++running.at(id).scans; }
  void set_limits(TransferId id, const net::Limits& limits) override { running.at(id).limits = limits; }
  void set_priorities(TransferId id, const Priorities& priorities) override {
    running.at(id).priorities = priorities;
  }
  void watch_deliveries(TransferId id) override { running.at(id).reports_deliveries = true; }
  Result<> serve_browsers(TransferId id, const net::Address& /*address*/) override {
    if (listen_failure) return fail(*listen_failure);
    running.at(id).serves_browsers = true;
    return {};
  }
  void stop_serving_browsers(TransferId id) override { running.at(id).serves_browsers = false; }
  TransferStatus status(TransferId id) const override { return running.at(id).status; }
  std::shared_ptr<ContentProgress> contents(TransferId id) const override { return running.at(id).contents; }
  std::vector<net::BlockFill> fills(TransferId /*id*/) const override { return {}; }

  [[nodiscard]] TransferId latest_id() const { return TransferId{started}; }
  [[nodiscard]] Running& latest() { return running.at(latest_id()); }

  std::optional<Error> listen_failure;
  std::uint32_t started = 0;
  std::map<TransferId, Running> running;
};

class Catalog final : public ShareCatalog, public Deferred {
 public:
  void store(std::vector<storage::CatalogRow> rows, Done done) override {
    defer([this, rows = std::move(rows), done = std::move(done)] {
      if (failure) return done(fail(*failure));
      for (const storage::CatalogRow& row : rows) {
        records[ShareKey{row.key}] = load_record(row.record).value();
        if (row.copy) has_copy[ShareKey{row.key}] = row.copy->manifest != nullptr;
      }
      done({});
    });
  }
  void erase(RemovedShare share, std::function<void(const Result<EntryList>&)> done) override {
    defer([this, key = share.key, done = std::move(done)] {
      if (failure) return done(fail(*failure));
      records.erase(key);
      done(EntryList());
    });
  }

  std::optional<Error> failure;
  std::map<ShareKey, ShareRecord> records;
  std::map<ShareKey, bool> has_copy;
};

class Disk final : public ShareFiles, public DriveProber, public Deferred {
 public:
  void prepare(storage::CopyLocation location, std::function<void(const Result<>&)> done) override {
    prepared.push_back(location.path);
    defer([this, done] { done(failure ? fail(*failure) : Result<>()); });
  }
  void find_paths(std::vector<std::filesystem::path> /*paths*/,
                  std::function<void(const Result<>&)> done) override {
    defer([done] { done({}); });
  }
  void keep_text(std::string /*text*/, std::string /*name*/,
                 std::function<void(const Result<std::filesystem::path>&)> done) override {
    defer([done] { done("/state/texts/message.txt"); });
  }
  void find_clash(std::shared_ptr<const storage::Manifest> /*manifest*/, storage::CopyLocation location,
                  std::function<void(const Result<storage::Clash>&)> done) override {
    defer([done, path = location.path] { done(storage::Clash{.path = path}); });
  }
  void move(ShareOnDisk share, Observer observer,
            std::function<void(const Result<storage::CopyLocation>&)> done) override {
    moves.push_back(share.record.moving_to);
    share.record.location.path = share.record.moving_to;
    observer.on_progress(1, 4);
    defer([this, done, moved = share.record.location] { failure ? done(fail(*failure)) : done(moved); });
  }
  void read_progress(ContentId /*id*/, std::filesystem::path /*output*/,
                     std::function<void(const storage::StoredProgress&)> done) override {
    defer([done] { done({}); });
  }
  void check_for_lost_files(ShareRecord /*record*/, PresencePaths /*paths*/,
                            std::optional<storage::CopyRecord> /*copy*/,
                            std::function<void(bool)> done) override {
    defer([this, done] { done(has_lost_files); });
  }
  void locate(ShareOnDisk share, std::filesystem::path path,
              std::function<void(const Result<storage::CopyLocation>&)> done) override {
    share.record.location.path = std::move(path);
    defer([this, done, found = share.record.location] { failure ? done(fail(*failure)) : done(found); });
  }
  void drop_claims(ContentId /*id*/, std::filesystem::path /*output*/,
                   std::function<void(const Result<>&)> done) override {
    ++claims_dropped;
    defer([this, done] { done(failure ? fail(*failure) : Result<>()); });
  }
  void forget_stamps(ShareOnDisk /*share*/, std::function<void(const Result<>&)> done) override {
    ++stamps_forgotten;
    defer([this, done] { done(failure ? fail(*failure) : Result<>()); });
  }
  void export_key(std::filesystem::path /*path*/, std::filesystem::path /*file*/,
                  std::function<void(const Result<>&)> done) override {
    defer([done] { done({}); });
  }
  void import_key(std::filesystem::path /*path*/, std::filesystem::path /*file*/,
                  std::function<void(const Result<>&)> done) override {
    defer([done] { done({}); });
  }
  void clean_up(RemovedShare share, std::function<void(const Result<RemovalReport>&)> done) override {
    cleaned_up.push_back(std::move(share));
    defer([this, done] { done(failure ? fail(*failure) : Result<RemovalReport>()); });
  }
  void probe(std::vector<Probe> probes, std::function<void(const std::vector<Probe>&)> done) override {
    for (Probe& each : probes) {
      each.presence = is_connected && !were_files_moved ? std::optional(Presence{}) : std::nullopt;
      each.is_drive_missing = !is_connected;
    }
    defer([probes, done] { done(probes); });
  }

  bool is_connected = true;
  bool were_files_moved = false;
  bool has_lost_files = false;
  int claims_dropped = 0;
  int stamps_forgotten = 0;
  std::optional<Error> failure;
  std::vector<std::filesystem::path> prepared;
  std::vector<std::filesystem::path> moves;
  std::vector<RemovedShare> cleaned_up;
};

}  // namespace spate::app::fakes
