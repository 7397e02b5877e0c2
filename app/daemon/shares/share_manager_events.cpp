// The part of ShareManager that handles the transfers' events, and answers the callers who wait for a link.
#include <fmt/core.h>

#include "app/daemon/shares/errors.hpp"
#include "app/daemon/shares/share_manager.hpp"
#include "app/text/advice.hpp"
#include "net/protocol/base/overloaded.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {
namespace {

std::optional<Version> held_version(const Share& share) {
  return share.record().versions ? share.record().versions->held : std::nullopt;
}

bool holds_other_than(const Share& share, const std::optional<Version>& before) {
  return before && before->id != held_version(share)->id;
}

}  // namespace

void ShareManager::on_event(TransferId transfer, const Event& event) {
  Share* const share = registry_->find(transfer);
  if (share == nullptr) return;
  std::visit(Overloaded{
                 [&](const event::Manifest& reported) { share->on_manifest(*reported.manifest); },
                 [&](const event::Link& reported) { share->on_link(reported.link); },
                 [&](const event::Copy& copy) { on_copy(*share, copy); },
                 [&](const event::Notice& notice) { listener_.on_notice(share->status(), notice.message); },
                 [&](const event::Banned& banned) {
                   ++registry_->context().counters.bans;
                   listener_.on_notice(
                       share->status(),
                       fmt::format("banned {}: {}", printable(banned.address), banned.reason));
                 },
                 [&](const event::Complete& complete) { on_complete(*share, complete); },
                 [&](const event::Version& turned) { share->on_version(turned.version); },
                 [&](const event::Delivered& delivered) {
                   if (delivered.is_whole) share->on_delivered();
                 },
                 [&](const event::SavedAs& saved) { share->on_saved_as(saved.name); },
                 [&](const event::Text& text) { share->on_text(text.text); },
                 [&](const event::Browsers& browsers) { share->on_browsers(browsers); },
                 [&](const event::Failed& failed) { share->on_failure(failed.error); },
                 [](const auto& /*seen_by_sampling*/) {},
             },
             event);
  if (!share->is_removed()) registry_->sample(*share);
  review_waiters();
}

// A download is reported once its copy is stored. A mirror has no copy, so it is reported here.
void ShareManager::on_complete(Share& share, const event::Complete& complete) {
  const std::optional<Version> before = held_version(share);
  share.on_complete(complete);
  if (!share.is_mirror()) return;
  if (holds_other_than(share, before)) return listener_.on_version(registry_->sample(share));
  if (complete.symbols_needed > 0) listener_.on_complete(registry_->sample(share));
}

void ShareManager::on_copy(Share& share, const event::Copy& copy) {
  Share* const existing =
      share.id() || share.record().versions ? nullptr : registry_->find(copy.record.manifest->id());
  if (existing != nullptr && existing->is_mirror()) {
    return share.on_failure({"this share is already here, as a mirror; remove that first"});
  }
  if (existing != nullptr && !existing->is_preview()) return merge(share, *existing, copy);
  const bool is_first = !share.copy();
  const std::optional<Version> before = held_version(share);
  const bool is_new = share.on_copy(copy);
  const bool is_next_version = holds_other_than(share, before);
  share.stop_overwriting();
  if (existing != nullptr) {
    // The engine allows one transfer for each id, and the preview has it, so this transfer is about to fail.
    // Drop the preview, and start again.
    discard(*existing);
    share.amend(share.record(), share.copy());
  }

  if (!is_new) return;
  commit(share, true,
         [this, is_first, is_next_version, key = share.key(),
          checked = take_from(check_waiters_, share.key())](const Result<const ShareStatus*>& stored) {
           Share* const current = registry_->find(key);
           if (current == nullptr) return checked(fail(kWasRemoved));
           current->on_copy_stored();
           const ShareStatus& status = registry_->sample(*current);
           if (!stored)
             listener_.on_notice(status,
                                 with_advice(stored.error()) + "; it will be hashed again after a restart");
           take_waiters(key)(&status);
           checked(&status);
           if (is_next_version) return listener_.on_version(status);
           if (!is_first || !status.is_download) return;
           ++registry_->context().counters.completed;
           listener_.on_complete(status);
         });
}

ShareManager::Answer ShareManager::take_from(Waiters& waiters, ShareKey key) {
  auto taken = waiters.extract(key);
  return [answers = taken ? std::move(taken.mapped())
                          : std::vector<Answer>()](const Result<const ShareStatus*>& result) {
    for (const Answer& answer : answers) answer(result);
  };
}

void ShareManager::end_waits(Waiters& waiters, const std::function<bool(const Share&)>& is_worth_waiting) {
  for (auto next = waiters.begin(); next != waiters.end();) {
    const ShareKey key = (next++)->first;
    Share* const share = registry_->find(key);
    if (share == nullptr) {
      take_from(waiters, key)(fail(kWasRemoved));
    } else if (!is_worth_waiting(*share)) {
      take_from(waiters, key)(&registry_->sample(*share));
    }
  }
}

void ShareManager::review_waiters() {
  end_waits(check_waiters_, [](const Share& share) {
    return share.wants_to_run() && share.copy() && share.status().state != ShareState::kError;
  });
  end_waits(version_waiters_, [](const Share& share) {
    const ShareStatus& status = share.status();
    return share.is_publishing() && share.wants_to_run() && status.state != ShareState::kError &&
           status.versions->problem.empty();
  });
  end_waits(browser_waiters_, [](const Share& share) {
    const ShareStatus& status = share.status();
    return status.http && status.http->page.empty() &&
           (status.phase == SharePhase::kSeeding || status.phase == SharePhase::kFetching);
  });
  for (auto next = waiters_.begin(); next != waiters_.end();) {
    Share& share = *registry_->find((next++)->first);
    const ShareStatus& status = share.status();
    if (status.phase == SharePhase::kFailed) {
      // The caller is given the error, so the failed share need not stay in the list.
      take_waiters(share.key())(fail(status.cause, *status.error_kind));
      discard(share);
    } else if (status.state != ShareState::kHashing && !share.id()) {
      commit(share, false, take_waiters(share.key()));
    }
  }
}

}  // namespace spate::app
