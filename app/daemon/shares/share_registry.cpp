#include "app/daemon/shares/share_registry.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/daemon/shares/download_queue.hpp"
#include "app/text/advice.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

// These periods are in ticks. They are long enough for a thousand idle shares to use almost no CPU time.
constexpr std::uint64_t kSampleAllPeriod = 4;
constexpr std::uint64_t kProbeMissingPeriod = 2;
constexpr std::uint64_t kProbeAllPeriod = 10;
constexpr std::uint64_t kSaveCountersPeriod = 60;

constexpr std::size_t kShortestIdPrefix = 6;

bool has_link(const Share& share, const storage::Link& link) {
  return link.versions ? share.keys() == link.versions : share.content_id() == link.id;
}

}  // namespace

Share& ShareRegistry::insert(ShareRecord record, std::optional<storage::CopyRecord> copy,
                             std::optional<ShareKey> key) {
  const bool is_from_catalog = key.has_value();
  if (!key) key = ShareKey{++last_key_};
  Share& share =
      shares_.emplace(*key, Share(*key, std::move(record), std::move(copy), context_)).first->second;
  if (is_from_catalog) share.on_stored();
  if (share.record().is_paused || (is_from_catalog && share.is_queued())) read_stored_progress(share);
  return share;
}

void ShareRegistry::read_stored_progress(const Share& share) {
  if (!share.needs_stored_progress()) return;
  uses_.files.read_progress(*share.content_id(), share.record().location.path,
                            [this, key = share.key()](const storage::StoredProgress& progress) {
                              if (Share* const current = find(key)) current->on_stored_progress(progress);
                            });
}

void ShareRegistry::begin_removal(Share& share, std::function<void()> done) {
  if (!share.is_preview()) changed_.insert(share.key());
  // `done` destroys the share, so it is posted and not called from within one of the share's methods.
  share.begin_removal([post = uses_.post, done = std::move(done)] { post(done); });
}

template <typename Test>
Share* ShareRegistry::find_if(Test test) {
  for (auto& [key, share] : shares_) {
    if (!share.is_removed() && test(share)) return &share;
  }
  return nullptr;
}

Share* ShareRegistry::find(ShareKey key) {
  const auto found = shares_.find(key);
  return found == shares_.end() || found->second.is_removed() ? nullptr : &found->second;
}

Share* ShareRegistry::find(const ContentId& id) {
  return find_if([&](const Share& share) { return share.content_id() == id; });
}

Share* ShareRegistry::find(const storage::Link& link) {
  return find_if([&](const Share& share) { return has_link(share, link); });
}

Share* ShareRegistry::find(TransferId transfer) {
  return find_if([&](const Share& share) { return share.runs(transfer); });
}

Result<Share*> ShareRegistry::find(std::string_view text) {
  const Result<storage::Link> link = storage::parse_link(text);
  std::vector<Share*> matches = listed();
  std::erase_if(matches, [&](const Share* share) {
    const ShareStatus& status = share->status();
    return !((link && has_link(*share, *link)) || (!text.empty() && status.name == printable(text)) ||
             (status.id.empty() && text == std::to_string(static_cast<std::int64_t>(status.key))) ||
             (text.size() >= kShortestIdPrefix && status.id.starts_with(text)));
  });
  if (matches.size() == 1) return matches.front();
  if (matches.empty()) return fail(fmt::format("no share has the id, link or name '{}'", printable(text)));
  return fail(fmt::format("'{}' fits {} shares; give the whole id", printable(text), matches.size()));
}

std::vector<Share*> ShareRegistry::listed() {
  std::vector<Share*> listed;
  for (auto& [key, share] : shares_) {
    if (!share.is_removed() && !share.is_preview()) listed.push_back(&share);
  }
  return listed;
}

bool ShareRegistry::is_being_removed(const ContentId& id) const {
  return std::ranges::any_of(shares_, [&](const auto& each) {
    return each.second.is_removed() && !each.second.is_preview() && each.second.id() == id;
  });
}

void ShareRegistry::on_engine_changed(bool engine_has_gone) {
  for (auto& [key, share] : shares_) engine_has_gone ? share.on_stopped() : share.reconcile();
}

const ShareStatus& ShareRegistry::sample(Share& share) {
  const SharePhase before = share.status().phase;
  if (share.sample(uses_.now()) && !share.is_preview()) {
    changed_.insert(share.key());
    if (share.status().phase != before) log_phase(share.status(), before);
  }
  return share.status();
}

void ShareRegistry::log_phase(const ShareStatus& status, SharePhase before) const {
  const bool is_routine = status.phase == SharePhase::kChecking || status.phase == SharePhase::kFinishing ||
                          (status.phase == SharePhase::kSeeding && before == SharePhase::kChecking);
  LogLevel level = is_routine ? LogLevel::kDebug : LogLevel::kInfo;
  if (status.state == ShareState::kError)
    level = status.phase == SharePhase::kFailed ? LogLevel::kError : LogLevel::kWarning;
  std::string text = status.message;
  // The message of a waiting share already says that it is waiting.
  if (status.phase != SharePhase::kWaiting) text = name_of(status.phase) + (text.empty() ? "" : ": " + text);
  uses_.log(level, about(status, text));
}

void ShareRegistry::sample_all() {
  for (Share* const share : listed()) sample(*share);
}

void ShareRegistry::tick(bool is_watching) {
  ++ticks_;
  const bool all = is_watching || ticks_ % kSampleAllPeriod == 0;
  for (auto& [key, share] : shares_) {
    if (!share.is_removed() && (all || share.is_active())) sample(share);
  }
  review_queue();
  if (ticks_ % kProbeMissingPeriod == 0) probe(ticks_ % kProbeAllPeriod == 0);
  save(ticks_ % kSaveCountersPeriod == 0 ? Share::Unsaved::kCounters : Share::Unsaved::kState, nullptr);
}

void ShareRegistry::review_queue() {
  for (Share* const share : give_turns(in_queue_order(listed()), context_.max_downloads)) sample(*share);
}

void ShareRegistry::probe(bool all) {
  must_probe_again_ = is_probing_;
  if (is_probing_) return;
  std::vector<DriveProber::Probe> probes;
  for (const Share* const share : listed()) {
    if (share->is_mirror() || share->is_held()) continue;
    if (all || !share->presence() || share->status().phase == SharePhase::kFailed) {
      probes.push_back({share->key(), share->presence_paths(), share->presence()});
    }
  }
  if (probes.empty()) return;
  is_probing_ = true;
  uses_.prober.probe(std::move(probes), [this](const std::vector<DriveProber::Probe>& answers) {
    is_probing_ = false;
    for (const DriveProber::Probe& each : answers) {
      Share* const share = find(each.key);
      if (share != nullptr && share->presence_paths() == each.presence_paths)
        share->on_probed(each.presence, each.is_drive_missing);
    }
    review_queue();
    if (must_probe_again_) probe();
  });
}

void ShareRegistry::store(std::span<Share* const> shares, bool with_copy, ShareCatalog::Done done) {
  std::vector<storage::CatalogRow> rows;
  for (Share* const share : shares) {
    if (share->is_being_erased) continue;
    share->unsaved = Share::Unsaved::kNothing;
    rows.push_back(share->row_to_store(with_copy));
  }
  uses_.catalog.store(std::move(rows), std::move(done));
}

void ShareRegistry::save(Share::Unsaved least, ShareCatalog::Done done) {
  std::vector<Share*> due = listed();
  std::erase_if(due, [&](const Share* share) { return share->unsaved < least; });
  if (due.empty() && !done) return;
  std::vector<ShareKey> keys(due.size());
  std::ranges::transform(due, keys.begin(), &Share::key);
  store(due, false, [this, keys, done = std::move(done)](const Result<>& stored) {
    if (!stored) {
      uses_.log(LogLevel::kError, with_advice(stored.error()));
      // Try these shares again when the counters are next stored.
      for (const ShareKey key : keys) {
        if (Share* const share = find(key)) share->mark_unsaved(Share::Unsaved::kCounters);
      }
    }
    if (done) done(stored);
  });
}

ShareRegistry::Changes ShareRegistry::take_changes() {
  Changes changes;
  for (const ShareKey key : std::exchange(changed_, {})) {
    const Share* const share = find(key);
    share != nullptr ? changes.changed.push_back(&share->status()) : changes.removed.push_back(key);
  }
  return changes;
}

Totals ShareRegistry::totals() const {
  Totals totals = context_.counters;
  for (const auto& [key, share] : shares_) {
    if (share.is_removed() || share.is_preview()) continue;
    const ShareStatus& status = share.status();
    ++totals.shares[status.state];
    totals.rate += status.rate;
    totals.up_rate += status.up_rate;
    totals.peers += status.peers;
    if (status.phase == SharePhase::kFetching) totals.missing += status.size - status.done;
  }
  return totals;
}

}  // namespace spate::app
