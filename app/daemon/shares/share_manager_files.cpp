// The part of ShareManager that moves a share's files, finds them after the user has, checks them, and shares
// them anew.
#include <algorithm>

#include "app/daemon/shares/errors.hpp"
#include "app/daemon/shares/share_manager.hpp"

namespace spate::app {
namespace {

/// No file has this modification time, so a file that is stamped with it is hashed when its copy is opened.
constexpr std::int64_t kUncheckedStamp = INT64_MIN + 1;

/// Fails unless the share has files that the daemon may work on now.
Result<> check_files_are_free(const Share& share) {
  if (share.is_mirror()) return fail("a mirror has no files; it keeps its symbols in the state folder");
  if (share.is_being_erased) return fail(kStillBeingRemoved);
  if (share.is_held()) return fail(kFilesAreBusy);
  return {};
}

Result<> check_files_are_there(const Share& share, const ShareStatus& status) {
  return check_files_are_free(share).and_then([&] {
    if (!share.is_missing()) return Result<>();
    return Result<>(
        fail(status.waiting_for ? status.message : status.path + " is missing; resume the share to see why",
             Error::Kind::kNotFound));
  });
}

ShareOnDisk on_disk(const Share& share) {
  return {.record = share.record(),
          .id = share.content_id(),
          .manifest = share.copy() ? share.copy()->manifest : share.contents().manifest(),
          .is_finished = share.copy().has_value()};
}

/// Keeps what the user asked for, and nothing of what the old share has done.
ShareRecord record_to_share_again(const ShareRecord& old) {
  if (old.location.is_download) return {.location = {old.root()}, .stop = old.stop, .limits = old.limits};
  return {.location = old.location,
          .is_private = old.is_private,
          .once = old.once,
          .peers = old.peers,
          .web_seeds = old.web_seeds,
          .stop = old.stop,
          .limits = old.limits,
          .serves_browsers = old.serves_browsers,
          .http_listen = old.http_listen};
}

}  // namespace

void ShareManager::find_clash(const Share& share, storage::CopyLocation location,
                              std::function<void(const Result<storage::Clash>&)> answer) {
  if (!share.contents().manifest()) return answer(fail(kNoManifestYet));
  files_->find_clash(share.contents().manifest(), std::move(location), std::move(answer));
}

void ShareManager::move(Share& share, const std::filesystem::path& folder, const Answer& answer) {
  // A download that has written nothing can leave an output folder that is gone.
  const Result<> movable = share.record().has_files ? check_files_are_there(share, registry_->sample(share))
                                                    : check_files_are_free(share);
  if (!movable) return answer(fail(movable.error()));
  if (!share.id()) return answer(fail("it has not been hashed yet; move it once it has its link"));
  const auto on_stored = [this, key = share.key(), answer](const Result<const ShareStatus*>& stored) {
    Share* const current = registry_->find(key);
    if (stored) return move_files(*current, answer);
    if (current != nullptr) release(*current);
    answer(stored);
  };
  share.hold(SharePhase::kMoving, [this, &share, folder, on_stored] {
    store_then_apply(share, {.edit = [folder](ShareRecord& record) { record.moving_to = folder; }},
                     &Share::adjust, on_stored);
  });
  registry_->sample(share);
}

void ShareManager::resume_moves() {
  for (Share* const share : registry_->listed()) {
    if (share->record().moving_to.empty() || !share->id()) continue;
    share->hold(SharePhase::kMoving, [this, share] {
      move_files(*share, [this, key = share->key()](const Result<const ShareStatus*>& moved) {
        Share* const current = registry_->find(key);
        if (!moved && current != nullptr)
          listener_.on_notice(current->status(), "its move could not be completed: " + moved.error().message);
      });
    });
  }
}

void ShareManager::move_files(Share& share, const Answer& answer) {
  // A share cannot be removed while it is held, so these callbacks may keep a reference to it.
  Observer observer{.on_progress = std::bind_front(&Share::on_held_progress, &share),
                    .on_notice = [this, &share](const std::string& notice) {
                      listener_.on_notice(share.status(), notice);
                    }};
  files_->move(
      on_disk(share), std::move(observer),
      [this, &share, answer](const Result<storage::CopyLocation>& moved) {
        // The files have moved whether or not this can be stored. If it cannot, the next start finds them
        // there.
        const ShareChange change{.edit = [&moved](ShareRecord& record) {
          if (moved) record.location = *moved;
          record.moving_to.clear();
        }};
        moved ? share.apply(change) : share.adjust(change);
        release(share);
        commit(share, false, [moved, answer](const Result<const ShareStatus*>& stored) {
          if (!moved) return answer(fail(moved.error()));
          stored ? answer(stored)
                 : answer(fail_because("the files were moved, but that is not stored yet", stored.error()));
        });
      });
}

void ShareManager::release(Share& share) {
  share.release();
  registry_->review_queue();
  registry_->probe();
}

ShareManager::Answer ShareManager::then_release(Share& share, const Answer& answer) {
  return [this, &share, answer](const Result<const ShareStatus*>& outcome) {
    release(share);
    outcome ? answer(&registry_->sample(share)) : answer(outcome);
  };
}

void ShareManager::locate(Share& share, const std::filesystem::path& path, const Answer& answer) {
  if (const Result<> free = check_files_are_free(share); !free) return answer(fail(free.error()));
  if (share.record().is_kept_text()) return answer(fail("a text has no files to locate; add it again"));
  if (share.record().versions) {
    // Its key or its history moves too, and a transfer would hold their locks.
    return share.hold(SharePhase::kChecking, [this, &share, path, done = then_release(share, answer)] {
      files_->locate(on_disk(share), path, [this, &share, done](const Result<storage::CopyLocation>& found) {
        store_found_files(share, found, done);
      });
    });
  }
  files_->locate(on_disk(share), path,
                 [this, key = share.key(), answer](const Result<storage::CopyLocation>& found) {
                   Share* const current = registry_->find(key);
                   if (current == nullptr) return answer(fail(kWasRemoved));
                   if (const Result<> free = check_files_are_free(*current); !free)
                     return answer(fail(free.error()));
                   store_found_files(*current, found, answer);
                 });
}

void ShareManager::store_found_files(Share& share, const Result<storage::CopyLocation>& found,
                                     const Answer& answer) {
  if (!found) return answer(fail(found.error()));
  store_then_probe(share, {.edit = [location = *found](ShareRecord& record) { record.location = location; }},
                   answer);
}

void ShareManager::recheck(Share& share, bool until_checked, const Answer& answer) {
  if (const Result<> there = check_files_are_there(share, registry_->sample(share)); !there)
    return answer(fail(there.error()));
  if (!share.copy()) return recheck_unfinished(share, answer);
  if (!share.record().versions) return recheck_finished(share, until_checked, answer);
  // The engine keeps stamps of its own for a share with versions.
  share.hold(SharePhase::kChecking, [this, &share, until_checked, answer] {
    files_->forget_stamps(on_disk(share), [this, &share, until_checked, answer](const Result<>& forgotten) {
      if (!forgotten) return then_release(share, answer)(fail(forgotten.error()));
      release(share);
      recheck_finished(share, until_checked, answer);
    });
  });
}

void ShareManager::recheck_finished(Share& share, bool until_checked, const Answer& answer) {
  storage::CopyRecord copy = *share.copy();
  copy.stamps.assign(copy.manifest->entry_count(), kUncheckedStamp);
  const Answer announce = [this](const Result<const ShareStatus*>& checked) {
    // The transfer reports changed files itself.
    if (checked && (*checked)->phase == SharePhase::kSeeding && (*checked)->changed_files == 0)
      listener_.on_notice(**checked, "every file was checked, and is intact");
  };
  const auto apply = [this, waiter = until_checked ? answer : announce](Share& stored,
                                                                        const ShareChange& change) {
    stored.apply(change);
    check_waiters_[stored.key()].push_back(waiter);
  };
  store_then_apply(share,
                   {.edit = [](ShareRecord& /*record*/) {}, .replaces_copy = true, .copy = std::move(copy)},
                   apply, [until_checked, answer](const Result<const ShareStatus*>& stored) {
                     if (!stored || !until_checked) answer(stored);
                   });
}

void ShareManager::recheck_unfinished(Share& share, const Answer& answer) {
  if (!share.record().location.is_download) {
    share.restart();
    return answer(&registry_->sample(share));
  }
  const auto go_on = [this, key = share.key(), answer](const Result<>& dropped) {
    Share* const current = registry_->find(key);
    if (current == nullptr) return answer(fail(kWasRemoved));
    if (dropped) current->restart();
    release(*current);
    dropped ? answer(&registry_->sample(*current)) : answer(fail(dropped.error()));
  };
  share.hold(SharePhase::kChecking, [this, id = *share.content_id(), output = share.record().location.path,
                                     go_on] { files_->drop_claims(id, output, go_on); });
}

void ShareManager::repair(Share& share, const Answer& answer) {
  if (const Result<> free = check_files_are_free(share); !free) return answer(fail(free.error()));
  if (share.record().is_published())
    return answer(
        fail("only a download can be repaired; `spate reshare` publishes the files as they are now"));
  if (!share.record().location.is_download)
    return answer(
        fail("only a download can be repaired; to share the files as they are now, share them again"));
  if (share.is_drive_missing())
    return answer(fail(check_files_are_there(share, registry_->sample(share)).error()));
  files_->prepare(share.record().location, [this, key = share.key(), answer](const Result<>& prepared) {
    Share* const current = registry_->find(key);
    if (current == nullptr) return answer(fail(kWasRemoved));
    if (!prepared) return answer(fail(prepared.error()));
    if (current->is_held()) return answer(fail(kFilesAreBusy));
    const auto edit = [](ShareRecord& record) {
      record.is_repairing = true;
      record.keep_both = false;
      record.has_files = false;
      record.is_paused = false;
    };
    store_then_probe(*current, {.edit = edit, .replaces_copy = true}, answer);
  });
}

void ShareManager::reshare(Share& share, const Answer& answer) {
  if (const Result<> there = check_files_are_there(share, registry_->sample(share)); !there)
    return answer(fail(there.error()));
  if (share.record().is_published()) return publish(share, answer);
  if (share.record().is_kept_text()) return answer(fail("a text does not change; add the new text instead"));
  if (share.record().location.is_download && !share.copy())
    return answer(fail("the download is not finished, so there is nothing to share again yet"));
  add(record_to_share_again(share.record()), {}, true,
      [this, old_key = share.key(), answer](const Result<const ShareStatus*>& added) {
        Share* const old = registry_->find(old_key);
        // If nothing has changed, the answer is the old share. If hashing was paused, the old one is still
        // needed.
        if (!added || old == nullptr || (*added)->key == old_key || (*added)->id.empty())
          return answer(added);
        remove(*old, FileDisposal::kKeep,
               [this, key = (*added)->key, answer](const Result<RemovalReport>& removed) {
                 Share* const current = registry_->find(key);
                 if (current == nullptr) return answer(fail(kWasRemoved));
                 if (!removed)
                   listener_.on_notice(current->status(),
                                       "the old share is still listed: " + removed.error().message);
                 answer(&registry_->sample(*current));
               });
      });
}

}  // namespace spate::app
