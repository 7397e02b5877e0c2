// The part of ShareManager that publishes versions, and sets whether they come by themselves.
#include <fmt/core.h>

#include "app/daemon/shares/errors.hpp"
#include "app/daemon/shares/share_manager.hpp"

namespace spate::app {
namespace {

constexpr const char* kNotPublished = "it is not published from here; `spate add --publish` publishes a path";

/// Two shares cannot have one id, and an ordinary share of a published path could have that of a version.
bool could_be_a_version(const ShareRecord& record) {
  if (record.location.is_download) return false;
  return record.versions || (!record.is_private && record.location.sharing == storage::ShareOptions());
}

/// A link keeps the name and the privacy of its first version.
Result<> check_fits_published(const Share& share, const ShareRecord& request) {
  if (share.is_held()) return fail(kFilesAreBusy);
  const std::string& name = request.location.sharing.name;
  if (share.id() && !name.empty() && name != share.record().name)
    return fail(fmt::format("it is published as {}, and a link keeps its name", share.status().name));
  if (request.is_private && !share.record().is_private)
    return fail("it was not published as private, and a link cannot become so");
  return {};
}

/// Updates a published path's record with what a second `add` of it asks for.
void merge_publishing(ShareRecord& record, const ShareRecord& request) {
  const storage::ShareOptions& wanted = request.location.sharing;
  if (!wanted.exclude.empty() || wanted.gitignore || wanted.follow_links) record.location.sharing = wanted;
  if (!request.web_seeds.empty()) record.web_seeds = request.web_seeds;
  if (!request.peers.empty()) record.peers = request.peers;
  record.versions->is_automatic |= request.versions->is_automatic;
  record.is_paused = false;
}

}  // namespace

void ShareManager::publish(Share& share, const Answer& answer) {
  if (share.record().is_paused) return answer(fail("it is paused; resume it to publish a new version"));
  share.publish();
  version_waiters_[share.key()].push_back([answer](const Result<const ShareStatus*>& outcome) {
    if (!outcome) return answer(outcome);
    const ShareStatus& status = **outcome;
    if (status.error_kind) return answer(fail(status.cause, *status.error_kind));
    if (status.phase == SharePhase::kPaused) return answer(fail("it was paused before the version was made"));
    const bool has_failed = status.state == ShareState::kError || !status.versions->problem.empty();
    has_failed ? answer(fail(status.message)) : answer(outcome);
  });
  registry_->sample(share);
  review_waiters();
}

bool ShareManager::add_known_path(const ShareRecord& record, bool until_linked, const Answer& answer) {
  const std::vector<Share*> shares = registry_->listed();
  if (!could_be_a_version(record)) return false;
  const auto found = std::ranges::find_if(shares, [&](const Share* share) {
    const ShareRecord& known = share->record();
    return (known.versions || record.versions) && could_be_a_version(known) &&
           is_same_place(known.root(), record.root());
  });
  if (found == shares.end()) return false;
  Share& share = **found;
  if (!record.versions) {
    listener_.on_notice(share.status(), "it is already published");
    answer(&registry_->sample(share));
  } else if (!share.record().versions) {
    remove(share, FileDisposal::kKeep, [=, this](const Result<RemovalReport>& removed) {
      removed ? add_prepared(record, true, until_linked, answer) : answer(fail(removed.error()));
    });
  } else if (const Result<> fits = check_fits_published(share, record); !fits) {
    answer(fail(fits.error()));
  } else {
    store_then_apply(share, {.edit = [record](ShareRecord& known) { merge_publishing(known, record); }},
                     &Share::apply_if_needed,
                     [this, key = share.key(), answer](const Result<const ShareStatus*>& stored) {
                       stored ? publish(*registry_->find(key), answer) : answer(stored);
                     });
  }
  return true;
}

void ShareManager::add_with_key(const ShareRecord& record, const std::filesystem::path& key_file,
                                bool until_linked, const Answer& answer) {
  // A mistyped path must not be given the key.
  files_->prepare(record.location, [=, this](const Result<>& prepared) {
    if (!prepared) return answer(fail(prepared.error()));
    files_->import_key(record.location.path, key_file, [=, this](const Result<>& imported) {
      imported ? add(record, {}, until_linked, answer) : answer(fail(imported.error()));
    });
  });
}

void ShareManager::export_key(const Share& share, const std::filesystem::path& file,
                              std::function<void(const Result<>&)> answer) {
  if (!share.record().is_published()) return answer(fail(kNotPublished));
  if (share.is_held()) return answer(fail(kFilesAreBusy));
  files_->export_key(share.record().location.path, file, std::move(answer));
}

void ShareManager::set_watched(Share& share, bool is_on, const Answer& answer) {
  share.record().is_published() ? set_automatic(share, is_on, answer) : answer(fail(kNotPublished));
}

void ShareManager::set_followed(Share& share, bool is_on, const Answer& answer) {
  if (share.record().is_published()) return answer(fail("it is published from here, so it is the newest"));
  if (!share.record().versions) return answer(fail("its link is not a published one, so it has no updates"));
  set_automatic(share, is_on, answer);
}

void ShareManager::set_automatic(Share& share, bool is_on, const Answer& answer) {
  if (share.record_to_store().versions->is_automatic == is_on) return answer(&registry_->sample(share));
  store_then_apply(share, {.edit = [is_on](ShareRecord& record) { record.versions->is_automatic = is_on; }},
                   &Share::apply, answer);
}

}  // namespace spate::app
