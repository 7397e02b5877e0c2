#include "app/daemon/daemon.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/daemon/adapters/catalog_writer.hpp"
#include "app/daemon/adapters/disk_workers.hpp"
#include "app/daemon/adapters/engine_handovers.hpp"
#include "app/daemon/adapters/engine_transfers.hpp"
#include "app/daemon/runtime/host_name.hpp"
#include "app/daemon/runtime/metrics.hpp"
#include "app/daemon/service/service.hpp"
#include "app/daemon/watch_folder.hpp"
#include "app/os/local_socket.hpp"
#include "app/os/process.hpp"
#include "app/rpc/socket.hpp"
#include "app/text/advice.hpp"
#include "app/text/units.hpp"

namespace spate::app {
namespace {

constexpr net::Duration kTickPeriod = std::chrono::milliseconds(500);

class DaemonImpl final : public Daemon {
 public:
  DaemonImpl(net::Loop& loop, const DaemonOptions& options, std::function<void()> on_stopped)
      : loop_(&loop),
        default_log_level_(options.default_log_level),
        on_stopped_(std::move(on_stopped)),
        configuration_(loop, options.settings_file, options.flags, [this] { on_new_settings(); }),
        ticker_(loop, [this] { tick(); }) {}

  ~DaemonImpl() override {
    // When its connection closes, a client assumes that a new daemon can start. So everything that holds a
    // lock or a port is destroyed before the service.
    std::error_code ignored;
    if (service_) std::filesystem::remove(socket_, ignored);
    watch_folder_.reset();
    metrics_.reset();
    supervisor_.reset();
    disk_.reset();
    writer_.reset();
  }

  Result<> open(const std::filesystem::path& state_path) {
    if (Result<> loaded = configuration_.load(); !loaded) return loaded;
    const Result<storage::StateFolder> state = storage::StateFolder::open(state_path);
    if (!state) return fail(state.error());
    state_ = state->path();
    socket_ = *rpc::socket_path(state_);
    log_.set_level(settings().log_level.value_or(default_log_level_));
    limits_.configure(settings().engine.limits, settings().schedule, WeekTime::now());
    applied_limits_ = limits_.in_force();

    Result<> opened =
        restore(*state).and_then([&] { return supervisor_->start(engine_options()); }).and_then([&] {
          return apply_settings();
        });
    if (!opened) return opened;
    Result<storage::Descriptor> listener = os::listen_at(socket_);
    if (!listener) return fail(listener.error());
    service_ = Service::create({*loop_, *registry_, *manager_, *supervisor_, configuration_, *codes_,
                                *nearby_, limits_, [this] { apply_limits(); }, [this] { stop(); }},
                               std::move(*listener));
    log_.write(LogLevel::kInfo, fmt::format("spate {} is ready at {}, with {}", SPATE_VERSION,
                                            socket_.string(), count_of(registry_->listed().size(), "share")));
    manager_->resume_moves();
    registry_->sample_all();
    registry_->probe();
    ticker_.repeat(kTickPeriod);
    return {};
  }

  const std::filesystem::path& socket() const override { return socket_; }

  void reload() override {
    configuration_.reload([this](const Result<>& read) {
      if (read) return log_.write(LogLevel::kInfo, "read " + configuration_.file().string());
      notify(LogLevel::kError, with_advice(read.error()) + "; the settings stay as they were");
    });
  }

  void stop() override {
    if (std::exchange(is_stopping_, true)) return;
    log_.write(LogLevel::kInfo, "stopping");
    ticker_.stop();
    watch_folder_.reset();
    service_->close();
    supervisor_->stop([this] {
      registry_->save(Share::Unsaved::kNothing, [this](const Result<>& /*logged*/) { on_stopped_(); });
    });
  }

 private:
  [[nodiscard]] const Settings& settings() const { return configuration_.settings(); }

  [[nodiscard]] EngineOptions engine_options() const {
    EngineOptions options = settings().engine;
    options.state = state_;
    options.limits = limits_.in_force().limits;
    return options;
  }

  Result<> restore(const storage::StateFolder& state) {
    Result<std::unique_ptr<storage::Catalog>> catalog = storage::Catalog::open(state);
    if (!catalog) return fail(catalog.error());
    Result<std::vector<storage::CatalogRow>> rows = (*catalog)->load();
    const Result<std::int64_t> last_key = (*catalog)->last_key();
    if (!rows || !last_key) return fail(rows ? last_key.error() : rows.error());

    writer_.emplace(*loop_, std::move(*catalog));
    disk_.emplace(*loop_, state);
    registry_.emplace(ShareRegistry::Dependencies{*writer_, *disk_, *disk_, [this] { return loop_->now(); },
                                                  tasks_.poster(), std::bind_front(&Log::write, &log_)});
    manager_.emplace(*registry_, *writer_, *disk_, manager_listener());
    codes_.emplace(*registry_, std::bind_front(&DaemonImpl::on_code_news, this));
    nearby_.emplace(*registry_, nearby_listener());
    supervisor_.emplace(*loop_, supervisor_listener());
    registry_->reserve_keys(*last_key);
    registry_->context().max_downloads = settings().max_downloads;
    for (storage::CatalogRow& row : *rows) {
      if (Result<ShareRecord> record = load_record(row.record)) {
        registry_->insert(std::move(*record), std::move(row.copy), ShareKey{row.key});
      } else {
        log_.write(LogLevel::kError, fmt::format("share {} is left out, since its record is damaged ({})",
                                                 row.key, record.error().message));
      }
    }
    return {};
  }

  ShareManager::Listener manager_listener() {
    return {.on_complete =
                [this](const ShareStatus& share) {
                  const std::string saved =
                      fmt::format("saved {} at {}", format_size(share.size), share.path);
                  log_.write(LogLevel::kInfo, about(share, share.fraction > 0 ? "holds its part" : saved));
                  service_->publish_complete(share);
                },
            .on_notice =
                [this](const ShareStatus& share, const std::string& message) {
                  log_.write(LogLevel::kWarning, about(share, message));
                  service_->publish_notice(share.key, message);
                },
            .on_version =
                [this](const ShareStatus& share) {
                  log_.write(
                      LogLevel::kInfo,
                      about(share, fmt::format("{} version {}", share.is_download ? "now has" : "published",
                                               share.versions->state.held->number)));
                  service_->publish_version(share);
                }};
  }

  void on_code_news(const CodeNews& news) {
    if (const Share* const share = registry_->find(news.key))
      log_.write(news.state == net::CodeState::kUsed ? LogLevel::kInfo : LogLevel::kWarning,
                 about(share->status(), news.describe()));
    service_->publish_code(news);
  }

  NearbyDevices::Listener nearby_listener() {
    return {
        .on_offer =
            [this](NearbyDevices::OfferId offer, const NearbyDevice& sender, const std::string& link) {
              const bool can_ask = service_->has_subscribers();
              log_.write(LogLevel::kInfo,
                         fmt::format("{} at {} offers a share{}", sender.name, sender.address.to_string(),
                                     can_ask ? "" : ", which is declined since no app is open to accept it"));
              service_->publish_offer(offer, sender, link);
              return can_ask;
            },
        .on_reply = [this](ShareKey key, const NearbyDevice& receiver,
                           bool is_accepted) { service_->publish_offer_reply(key, receiver, is_accepted); }};
  }

  void set_handover_runner(HandoverRunner* runner) {
    codes_->set_runner(runner);
    nearby_->set_runner(runner);
  }

  EngineSupervisor::Listener supervisor_listener() {
    return {.on_event =
                [this](TransferId transfer, const Event& event) {
                  codes_->on_event(transfer, event);
                  manager_->on_event(transfer, event);
                },
            .on_started =
                [this](Engine& engine) {
                  log_.write(LogLevel::kInfo, "listening on " + engine.address().to_string());
                  for (const std::string& warning : engine.port_warnings())
                    notify(LogLevel::kWarning, warning);
                  registry_->context().transfers = &transfers_.emplace(engine);
                  registry_->context().why_no_engine.clear();
                  registry_->context().browser_address = supervisor_->address_for_browsers();
                  registry_->on_engine_changed();
                  engine.set_nearby_listener(nearby_->engine_listener());
                  set_handover_runner(&handovers_.emplace(engine));
                },
            .on_stopping =
                [this] {
                  registry_->sample_all();
                  registry_->context().transfers = nullptr;
                  set_handover_runner(nullptr);
                },
            .on_gone = [this] { registry_->on_engine_changed(true); },
            .on_waiting =
                [this](const std::string& reason) {
                  registry_->context().why_no_engine = reason;
                  notify(LogLevel::kWarning, reason);
                }};
  }

  void notify(LogLevel level, const std::string& message) {
    log_.write(level, message);
    if (service_) service_->publish_notice(std::nullopt, message);
  }

  void on_new_settings() {
    if (is_stopping_) return;
    log_.set_level(settings().log_level.value_or(default_log_level_));
    if (const Result<> applied = apply_settings(); !applied)
      notify(LogLevel::kError, with_advice(applied.error()));
    limits_.configure(settings().engine.limits, settings().schedule, WeekTime::now());
    supervisor_->configure(engine_options());
    service_->publish_settings();
    apply_limits();
  }

  void apply_limits() {
    if (std::exchange(applied_limits_, limits_.in_force()) == limits_.in_force()) return;
    supervisor_->configure(engine_options());
    service_->publish_limits();
  }

  Result<> apply_settings() {
    const Settings before = std::exchange(applied_, settings());
    registry_->context().stop = settings().stop;
    registry_->context().peers = settings().peers;
    registry_->context().max_downloads = settings().max_downloads;
    registry_->review_queue();
    nearby_->configure(settings().device_name.empty() ? host_name() : settings().device_name,
                       settings().visible_nearby);
    if (before.peers != settings().peers) {
      for (Share* const share : registry_->listed()) share->restart();
    }
    if (before.watch_folder != settings().watch_folder) watch_folder_.reset();
    if (!watch_folder_ && !settings().watch_folder.empty()) {
      watch_folder_.emplace(*loop_, log_, settings().watch_folder,
                            [this](const std::string& link, const ShareCatalog::Done& done) {
                              manager_->add({.location = {.is_download = true}, .link = link},
                                            settings().download_folder, false,
                                            [done](const Result<const ShareStatus*>& added) {
                                              done(added ? Result<>() : fail(added.error()));
                                            });
                            });
    }
    if (before.metrics != settings().metrics) metrics_.reset();
    if (metrics_ || !settings().metrics) return {};
    return Metrics::serve(*settings().metrics).map([this](std::unique_ptr<Metrics> metrics) {
      metrics_ = std::move(metrics);
      log_.write(LogLevel::kInfo,
                 fmt::format("metrics are at http://{}/metrics", metrics_->address().to_string()));
    });
  }

  void tick() {
    if (limits_.has_schedule()) {
      limits_.advance(WeekTime::now());
      apply_limits();
    }
    supervisor_->review();
    registry_->tick(service_->has_subscribers());
    manager_->review_waiters();
    codes_->review(loop_->now());
    service_->publish_shares();
    if (metrics_) metrics_->update(registry_->totals());
  }

  net::Loop* loop_;
  LogLevel default_log_level_;
  std::function<void()> on_stopped_;
  std::filesystem::path state_;
  std::filesystem::path socket_;
  bool is_stopping_ = false;
  Log log_;
  Configuration configuration_;
  Settings applied_;
  RateLimits limits_;
  LimitsInForce applied_limits_;
  std::optional<CatalogWriter> writer_;
  std::optional<DiskWorkers> disk_;
  std::optional<EngineTransfers> transfers_;
  std::optional<EngineHandovers> handovers_;
  std::optional<ShareRegistry> registry_;
  std::optional<ShareManager> manager_;
  std::optional<ShortCodes> codes_;
  std::optional<NearbyDevices> nearby_;
  std::optional<EngineSupervisor> supervisor_;
  std::unique_ptr<Metrics> metrics_;
  std::optional<WatchFolder> watch_folder_;
  std::unique_ptr<Service> service_;
  net::Timer ticker_;
  net::TaskScope tasks_{*loop_};
};

}  // namespace

Result<std::unique_ptr<Daemon>> Daemon::start(net::Loop& loop, DaemonOptions options,
                                              std::function<void()> on_stopped) {
  const Result<std::filesystem::path> state =
      options.state.empty() ? storage::StateFolder::default_path() : options.state;
  if (!state) return fail(state.error());
  std::error_code ignored;
  options.settings_file = options.settings_file.empty()
                              ? default_settings_file()
                              : std::filesystem::absolute(options.settings_file, ignored);
  os::allow_many_descriptors();
  auto daemon = std::make_unique<DaemonImpl>(loop, options, std::move(on_stopped));
  return daemon->open(*state).map([&]() -> std::unique_ptr<Daemon> { return std::move(daemon); });
}

}  // namespace spate::app
