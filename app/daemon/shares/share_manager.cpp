// The part of ShareManager that changes and removes shares. Each change is stored before it takes effect.
#include "app/daemon/shares/share_manager.hpp"

#include <fmt/core.h>

#include <array>

#include "app/daemon/shares/download_queue.hpp"
#include "app/daemon/shares/errors.hpp"

namespace spate::app {
namespace {

RemovedShare snapshot_for_removal(const Share& share, FileDisposal disposal) {
  return {.key = share.key(),
          .id = share.content_id(),
          .record = share.record(),
          .copy = share.copy(),
          .manifest = share.copy() ? share.copy()->manifest : share.contents().manifest(),
          .is_missing = share.is_missing(),
          .disposal = disposal};
}

}  // namespace

void ShareManager::select(Share& share, std::vector<storage::EntryIndex> entries, const Answer& answer) {
  if (!share.record().location.is_download || share.is_mirror())
    return answer(fail("only a download has files to choose"));
  if (share.is_held()) return answer(fail(kFilesAreBusy));
  if (const auto& manifest = share.contents().manifest()) {
    if (const auto selection = storage::Selection::of(*manifest, {}, entries); !selection)
      return answer(fail(selection.error()));
  }
  ShareRecord choice{.location = {.entries = std::move(entries)}, .versions = share.record().versions};
  if (const Result<> chosen = choose_by_globs(choice, share.contents().manifest().get()); !chosen)
    return answer(fail(chosen.error()));
  const auto choose = [chosen = std::move(choice.location)](ShareRecord& record) {
    record.location.only = chosen.only;
    record.location.entries = chosen.entries;
  };
  store_then_apply(share, {.edit = choose, .replaces_copy = true}, &Share::apply, answer);
}

void ShareManager::set_paused(Share& share, bool paused, const Answer& answer) {
  store_then_apply(
      share, {.edit = [paused](ShareRecord& record) { record.is_paused = paused; }},
      [paused](Share& stored, const ShareChange& /*change*/) { paused ? stored.pause() : stored.resume(); },
      answer);
}

void ShareManager::move_in_queue(Share& share, std::size_t position, const Answer& answer) {
  if (!share.is_in_queue()) return answer(fail("only an unfinished download has a place in the queue"));
  std::vector<Share*> moved;
  std::vector<ShareKey> keys;
  for (const auto& [each, rank] : reorder(in_queue_order(registry_->listed()), share, position)) {
    each->queue_change({.edit = [new_rank = rank](ShareRecord& record) { record.rank = new_rank; }});
    moved.push_back(each);
    keys.push_back(each->key());
  }
  registry_->store(moved, false, [this, keys, key = share.key(), answer](const Result<>& stored) {
    for (const ShareKey each : keys) {
      Share* const current = registry_->find(each);
      if (current == nullptr) continue;
      const ShareChange change = current->take_change();
      stored ? current->adjust(change) : current->mark_unsaved(Share::Unsaved::kState);
    }
    if (!stored) return answer(fail_because("nothing was changed", stored.error()));
    registry_->review_queue();
    Share* const current = registry_->find(key);
    current != nullptr ? answer(&registry_->sample(*current)) : answer(fail(kWasRemoved));
  });
}

void ShareManager::set_limits(Share& share, const LimitChange& change, const Answer& answer) {
  if (change.is_empty()) return answer(&registry_->sample(share));
  store_then_apply(
      share, {.edit = [change](ShareRecord& record) { record.limits = change.applied_to(record.limits); }},
      &Share::adjust, answer);
}

void ShareManager::serve_browsers(Share& share, bool is_on, const std::optional<net::Address>& listen,
                                  const Answer& answer) {
  if (is_on) {
    if (share.is_mirror()) return answer(fail("a mirror has no files to serve"));
    if (!share.is_running()) {
      return answer(fail(fmt::format("it is {}; it can be served to browsers once it runs",
                                     name_of(registry_->sample(share).phase))));
    }
    // This comes first, so that an address that cannot be used is not stored.
    if (const Result<> served = share.try_serving_browsers(listen); !served)
      return answer(fail(served.error()));
  }
  const auto edit = [is_on, listen](ShareRecord& record) {
    record.serves_browsers = is_on;
    record.http_listen = listen;
  };
  store_then_apply(share, {.edit = edit}, &Share::adjust,
                   [this, key = share.key(), answer](const Result<const ShareStatus*>& stored) {
                     if (stored) {
                       browser_waiters_[key].push_back(answer);
                       return review_waiters();
                     }
                     if (Share* const current = registry_->find(key))
                       current->adjust({.edit = [](ShareRecord& /*unchanged*/) {}});
                     answer(stored);
                   });
}

void ShareManager::prioritize(Share& share, std::span<const std::string> only,
                              std::span<const storage::EntryIndex> entries, Priority priority,
                              const Answer& answer) {
  if (!share.record().location.is_download || share.is_mirror())
    return answer(fail("only a download's files have priorities"));
  const std::shared_ptr<const storage::Manifest>& manifest = share.contents().manifest();
  if (!manifest) return answer(fail(kNoManifestYet));
  const Result<storage::Selection> chosen = storage::Selection::of(*manifest, only, entries);
  if (!chosen) return answer(fail(chosen.error()));
  const auto edit = [manifest, chosen = *chosen, priority](ShareRecord& record) {
    record.priorities.set(*manifest, chosen, priority);
  };
  store_then_apply(share, {.edit = edit}, &Share::adjust, answer);
}

void ShareManager::remove(Share& share, FileDisposal disposal, const RemovalAnswer& answer) {
  const ShareKey key = share.key();
  if (share.is_preview()) {
    return registry_->begin_removal(share, [this, key, answer] {
      registry_->erase(key);
      answer(RemovalReport{});
    });
  }
  if (share.is_being_erased) return answer(fail(kStillBeingRemoved));
  if (share.is_held()) return answer(fail(kFilesAreBusy));
  if (disposal != FileDisposal::kKeep && share.record().location.is_download && share.is_missing()) {
    return answer(fail(fmt::format("cannot delete {}: it is missing; remove the share without its files",
                                   share.status().path)));
  }
  share.is_being_erased = true;
  catalog_->erase(snapshot_for_removal(share, disposal),
                  [this, key, disposal, answer](const Result<EntryList>& written_earlier) {
                    Share* const current = registry_->find(key);
                    if (current == nullptr) return answer(RemovalReport{});
                    if (written_earlier) return finish_removal(*current, disposal, *written_earlier, answer);
                    current->is_being_erased = false;
                    answer(fail_because("nothing was changed", written_earlier.error()));
                  });
}

void ShareManager::finish_removal(Share& share, FileDisposal disposal, const EntryList& written_earlier,
                                  const RemovalAnswer& answer) {
  take_waiters(share.key())(fail(kWasRemoved));
  RemovedShare removed = snapshot_for_removal(share, disposal);
  if (auto& written = removed.record.written) written = union_of(*written, written_earlier);
  const auto conclude = [this, key = share.key(), answer](const Result<RemovalReport>& report) {
    registry_->erase(key);
    if (report && !report->files.failure) return answer(report);
    const Error& cause = report ? *report->files.failure : report.error();
    answer(fail_because("the share is removed, but some of its files are left", cause));
  };
  registry_->begin_removal(
      share, [this, removed = std::move(removed), conclude] { files_->clean_up(removed, conclude); });
}

void ShareManager::discard(Share& share) {
  const ShareKey key = share.key();
  take_waiters(key)(fail(kWasRemoved));
  share.is_being_erased = true;
  if (!share.is_preview()) catalog_->erase({.key = key}, [](const Result<EntryList>& /*erased*/) {});
  if (share.record().is_kept_text())
    files_->clean_up(snapshot_for_removal(share, FileDisposal::kKeep),
                     [](const Result<RemovalReport>& /*report*/) {});
  registry_->begin_removal(share, [this, key] { registry_->erase(key); });
}

void ShareManager::store_then_probe(Share& share, ShareChange change, const Answer& answer) {
  const auto apply = [this](Share& stored, const ShareChange& oldest) {
    stored.apply(oldest);
    registry_->probe();
  };
  store_then_apply(share, std::move(change), apply, answer);
}

void ShareManager::store_then_apply(Share& share, ShareChange change,
                                    std::function<void(Share&, const ShareChange&)> apply,
                                    const Answer& answer) {
  if (share.is_being_erased) return answer(fail(kStillBeingRemoved));
  const bool with_copy = change.replaces_copy;
  share.queue_change(std::move(change));
  registry_->store(std::array{&share}, with_copy,
                   [this, key = share.key(), apply = std::move(apply), answer](const Result<>& stored) {
                     Share* const current = registry_->find(key);
                     if (current == nullptr) return answer(fail(kWasRemoved));
                     const ShareChange oldest = current->take_change();
                     if (!stored) {
                       // A write that was queued after this one includes the change too, and may succeed.
                       // Store the share again to undo that.
                       current->unsaved = Share::Unsaved::kState;
                       return answer(fail_because("nothing was changed", stored.error()));
                     }
                     apply(*current, oldest);
                     registry_->review_queue();
                     answer(&registry_->sample(*current));
                   });
}

void ShareManager::commit(Share& share, bool with_copy, Answer answer) {
  registry_->sample(share);
  registry_->store(std::array{&share}, with_copy,
                   [this, key = share.key(), answer = std::move(answer)](const Result<>& stored) {
                     Share* const current = registry_->find(key);
                     if (!stored || current == nullptr)
                       return answer(fail(stored ? Error{kWasRemoved} : stored.error()));
                     answer(&registry_->sample(*current));
                   });
}

}  // namespace spate::app
