// Runs the blocking functions of app/daemon/disk on worker threads.
#pragma once

#include "app/daemon/disk/version_files.hpp"
#include "app/daemon/interfaces/drive_prober.hpp"
#include "app/daemon/interfaces/share_files.hpp"
#include "net/io/task_scope.hpp"
#include "storage/state/spool.hpp"
#include "storage/versions/publisher.hpp"

namespace spate::app {

/// Each kind of work has its own thread, so that a slow job does not delay jobs of another kind.
class DiskWorkers final : public ShareFiles, public DriveProber {
 public:
  DiskWorkers(net::Loop& loop, storage::StateFolder state) : state_(std::move(state)), tasks_(loop) {}

  void prepare(storage::CopyLocation location, std::function<void(const Result<>&)> done) override {
    auto job = [location = std::move(location)] { return prepare_location(location); };
    tasks_.run(prepare_thread_, std::move(job), std::move(done));
  }

  void find_paths(std::vector<std::filesystem::path> paths,
                  std::function<void(const Result<>&)> done) override {
    auto job = [paths = std::move(paths)]() -> Result<> {
      for (const std::filesystem::path& path : paths) {
        if (const auto status = storage::status_of_target(path); !status)
          return storage::cannot("reuse", path, status.error());
      }
      return {};
    };
    tasks_.run(prepare_thread_, std::move(job), std::move(done));
  }

  void keep_text(std::string text, std::string name,
                 std::function<void(const Result<std::filesystem::path>&)> done) override {
    auto job = [=, state = state_] { return storage::keep_text(state, text, name); };
    tasks_.run(prepare_thread_, std::move(job), std::move(done));
  }

  void find_clash(std::shared_ptr<const storage::Manifest> manifest, storage::CopyLocation location,
                  std::function<void(const Result<storage::Clash>&)> done) override {
    auto job = [=] {
      return storage::find_clash(*manifest, {.output = location.path,
                                             .only = location.only,
                                             .entries = location.entries,
                                             .name = location.name});
    };
    tasks_.run(clash_thread_, std::move(job), std::move(done));
  }

  void move(ShareOnDisk share, Observer observer,
            std::function<void(const Result<storage::CopyLocation>&)> done) override {
    auto job = [state = state_, share = std::move(share), observer = on_loop(observer)] {
      return move_with_versions(share, state, observer);
    };
    tasks_.run(move_thread_, std::move(job), std::move(done));
  }

  void read_progress(ContentId id, std::filesystem::path output,
                     std::function<void(const storage::StoredProgress&)> done) override {
    auto job = [=, state = state_] { return storage::DownloadDatabase::peek(state, id, output); };
    tasks_.run(prepare_thread_, std::move(job), std::move(done));
  }

  void check_for_lost_files(ShareRecord record, PresencePaths paths, std::optional<storage::CopyRecord> copy,
                            std::function<void(bool)> done) override {
    auto job = [=, stop = tasks_.token()] { return has_lost_files(record, paths, copy, {.stop = stop}); };
    tasks_.run(check_thread_, std::move(job), std::move(done));
  }

  void locate(ShareOnDisk share, std::filesystem::path path,
              std::function<void(const Result<storage::CopyLocation>&)> done) override {
    auto job = [state = state_, share = std::move(share), path = std::move(path)] {
      return find_moved_files(share, path, state).and_then([&](const storage::CopyLocation& found) {
        return relocate_versions(share, found, state).map([&] { return found; });
      });
    };
    tasks_.run(prepare_thread_, std::move(job), std::move(done));
  }

  void drop_claims(ContentId id, std::filesystem::path output,
                   std::function<void(const Result<>&)> done) override {
    auto job = [=, state = state_] {
      return storage::DownloadDatabase::open(state, id, output).and_then([](const auto& database) {
        return database->load_claims().and_then(
            [&](const storage::Claims& claims) { return database->drop_claims(claims.blocks); });
      });
    };
    tasks_.run(prepare_thread_, std::move(job), std::move(done));
  }

  void forget_stamps(ShareOnDisk share, std::function<void(const Result<>&)> done) override {
    auto job = [state = state_, share = std::move(share)] { return forget_version_stamps(share, state); };
    tasks_.run(prepare_thread_, std::move(job), std::move(done));
  }

  void export_key(std::filesystem::path path, std::filesystem::path file,
                  std::function<void(const Result<>&)> done) override {
    auto job = [=, state = state_] { return storage::Publisher::export_key(state, path, file); };
    tasks_.run(prepare_thread_, std::move(job), std::move(done));
  }

  void import_key(std::filesystem::path path, std::filesystem::path file,
                  std::function<void(const Result<>&)> done) override {
    auto job = [=, state = state_] { return storage::Publisher::import_key(state, path, file); };
    tasks_.run(prepare_thread_, std::move(job), std::move(done));
  }

  void clean_up(RemovedShare share, std::function<void(const Result<RemovalReport>&)> done) override {
    net::WorkerPool& thread = share.disposal == FileDisposal::kKeep ? clean_up_thread_ : delete_thread_;
    auto job = [state = state_, share = std::move(share), stop = tasks_.token()] {
      return clean_up_after(share, state, {.stop = stop});
    };
    tasks_.run(thread, std::move(job), std::move(done));
  }

  void probe(std::vector<Probe> probes, std::function<void(const std::vector<Probe>&)> done) override {
    auto job = [probes = std::move(probes)]() mutable {
      for (Probe& each : probes) {
        each.presence = find_presence(*each.presence_paths, each.presence);
        each.is_drive_missing = !each.presence && is_drive_missing(*each.presence_paths);
      }
      return std::move(probes);
    };
    tasks_.run(probe_thread_, std::move(job), std::move(done));
  }

 private:
  /// Returns an observer for a worker, which passes on the notices, and each thousandth of the progress.
  [[nodiscard]] Observer on_loop(const Observer& observer) const {
    return {.on_progress =
                [post = tasks_.poster(), tell = observer.on_progress, told = UINT64_MAX](
                    std::uint64_t done, std::uint64_t total) mutable {
                  const std::uint64_t step = done / (total / 1000 + 1);
                  if (std::exchange(told, step) != step) post([=] { tell(done, total); });
                },
            .on_notice = [post = tasks_.poster(), tell = observer.on_notice](
                             const std::string& notice) { post([=] { tell(notice); }); },
            .stop = tasks_.token()};
  }

  storage::StateFolder state_;
  net::WorkerPool prepare_thread_{1};  // A single thread keeps the calls to prepare() in order.
  net::WorkerPool check_thread_{1};
  net::WorkerPool clash_thread_{1};
  net::WorkerPool move_thread_{1};
  net::WorkerPool delete_thread_{1};  // Files are hashed before they are deleted, which can take minutes.
  net::WorkerPool clean_up_thread_{1};
  net::WorkerPool probe_thread_{1};
  net::TaskScope tasks_;
};

}  // namespace spate::app
