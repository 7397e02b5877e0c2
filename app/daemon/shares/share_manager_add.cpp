// The part of ShareManager that adds shares, including those that turn out to be here already.
#include <fmt/core.h>

#include <ctime>

#include "app/daemon/shares/errors.hpp"
#include "app/daemon/shares/share_manager.hpp"
#include "storage/base/printable.hpp"
#include "storage/link/link.hpp"

namespace spate::app {
namespace {

bool chooses_files(const ShareRecord& record) {
  return !record.location.only.empty() || !record.location.entries.empty();
}

/// Updates a share's record with what a second `add` of its link asks for.
void merge_request(ShareRecord& record, const ShareRecord& request) {
  record.millionths = request.millionths;
  // Giving new peer addresses is the usual reason for adding a link again.
  for (const PeerName& peer : request.peers) {
    if (std::ranges::count(record.peers, peer) == 0) record.peers.push_back(peer);
  }
  if (!record.location.is_download) return;
  // An ordinary link to the version that is held must not take the place of the published one.
  if (!record.versions || request.versions) record.link = request.link;
  if (request.versions) record.versions->is_automatic &= request.versions->is_automatic;
  if (!request.reuse.empty() || request.no_reuse) {
    record.reuse = request.reuse;
    record.no_reuse = request.no_reuse;
  }
  if (request.group) record.group = request.group;
  if (!request.web_seeds.empty()) record.web_seeds = request.web_seeds;
  // The newest answer to a clash replaces any earlier one.
  if (request.overwrite || request.keep_both) {
    record.overwrite = request.overwrite;
    record.keep_both = request.keep_both;
  }
  record.no_times = record.no_times || request.no_times;
  if (!request.location.name.empty()) record.location.name = request.location.name;
  if (chooses_files(request)) {
    record.location.only = request.location.only;
    record.location.entries = request.location.entries;
  }
}

}  // namespace

void ShareManager::add(ShareRecord record, const std::filesystem::path& download_folder, bool until_linked,
                       const Answer& answer) {
  const bool has_output = !record.location.path.empty();
  record.added = std::time(nullptr);
  Share* const known =
      record.location.is_download ? registry_->find(*storage::parse_link(record.link)) : nullptr;
  const Result<> chosen =
      choose_by_globs(record, known != nullptr ? known->contents().manifest().get() : nullptr);
  if (!chosen) return answer(fail(chosen.error()));
  if (record.is_mirror()) return add_prepared(std::move(record), false, false, answer);
  if (!has_output) record.location.path = download_folder;
  if (record.location.path.empty()) return answer(fail("there is no download folder; name an output folder"));
  // Check for an existing share before creating any folder, since its folder may be on a missing drive.
  if (known != nullptr && !known->is_preview()) return add_again(*known, record, has_output, answer);
  const auto prepare = [=, this](const Result<>& found) {
    if (!found) return answer(fail(found.error()));
    files_->prepare(record.location, [=, this](const Result<>& prepared) {
      prepared ? add_prepared(record, has_output, until_linked, answer) : answer(fail(prepared.error()));
    });
  };
  record.reuse.empty() ? prepare({}) : files_->find_paths(record.reuse, prepare);
}

void ShareManager::add_text(ShareRecord record, std::string text, bool until_linked, const Answer& answer) {
  record.added = std::time(nullptr);
  files_->keep_text(std::move(text), record.location.sharing.name,
                    [=, this](const Result<std::filesystem::path>& path) mutable {
                      if (!path) return answer(fail(path.error()));
                      record.location.path = *path;
                      add_prepared(std::move(record), false, until_linked, answer);
                    });
}

void ShareManager::add_prepared(ShareRecord record, bool has_output, bool until_linked,
                                const Answer& answer) {
  Share* share = nullptr;
  if (record.location.is_download) {
    const storage::Link link = *storage::parse_link(record.link);
    if (registry_->is_being_removed(link.id)) return answer(fail(kStillBeingRemoved));
    share = registry_->find(link);
    if (share != nullptr && !share->is_preview()) return add_again(*share, record, has_output, answer);
    // Anybody can make a published link that starts from the same files, so it must not take them over.
    if (const Share* const same = registry_->find(link.id); same != nullptr && same != share && !same->keys())
      return answer(
          fail("the same files are here under a link that has no updates; remove that share first"));
  } else if (add_known_path(record, until_linked, answer)) {
    return;
  }
  if (share == nullptr) {
    share = &registry_->insert(std::move(record));
  } else {
    if (const auto& manifest = share->contents().manifest()) {
      const auto selection = storage::Selection::of(*manifest, record.location.only, record.location.entries);
      if (!selection) return answer(fail(selection.error()));
    }
    record.name = share->record().name;
    if (record.versions.has_value() != share->record().versions.has_value())
      return answer(fail("the same files are being previewed under another link; close that first"));
    share->amend(std::move(record), std::nullopt);
  }
  start_added(*share, until_linked, answer);
}

void ShareManager::start_added(Share& share, bool until_linked, const Answer& answer) {
  registry_->probe();
  registry_->review_queue();
  const bool waits = until_linked && !share.id();
  if (waits) waiters_[share.key()].push_back(answer);
  commit(share, false, [this, answer, waits, key = share.key()](const Result<const ShareStatus*>& stored) {
    Share* const current = registry_->find(key);
    if (stored) {
      current->on_stored();
      if (!waits) answer(stored);
      return;
    }
    const Answer waiting = waits ? take_waiters(key) : answer;
    if (current != nullptr) discard(*current);
    waiting(fail_because("it was not added", stored.error()));
  });
}

void ShareManager::add_again(Share& share, const ShareRecord& record, bool has_output, const Answer& answer) {
  const ShareRecord& known = share.record();
  if (share.is_held()) return answer(fail(kFilesAreBusy));
  if (share.is_mirror() != record.is_mirror()) {
    return answer(fail(fmt::format("this share is already here, as {}; remove it first",
                                   share.is_mirror() ? "a mirror" : "files")));
  }
  if (has_output &&
      !is_same_place(record.location.path,
                     known.location.is_download ? known.location.path : known.root().parent_path())) {
    return answer(fail(
        fmt::format("this share is already here, at {}; move it, or remove it first", share.status().path)));
  }
  if (share.copy() && !record.location.name.empty() && record.location.name != known.root().filename()) {
    return answer(
        fail(fmt::format("this share is already here, at {}; rename that and locate it, or remove it first",
                         share.status().path)));
  }
  const bool chooses_anew =
      known.location.is_download && chooses_files(record) &&
      (record.location.only != known.location.only || record.location.entries != known.location.entries);
  ShareRecord request = record;
  // A download that is finished, and stays so, has no clash to answer.
  if (share.copy() && !chooses_anew) request.keep_both = false;
  store_then_apply(share,
                   {.edit = [request](ShareRecord& edited) { merge_request(edited, request); },
                    .replaces_copy = chooses_anew},
                   &Share::apply_if_needed, answer);
}

Share& ShareManager::preview(ShareRecord record) {
  if (Share* const known = registry_->find(*storage::parse_link(record.link))) return *known;
  Share& share = registry_->insert(std::move(record));
  share.preview();
  return share;
}

void ShareManager::merge(Share& duplicate, Share& existing, const event::Copy& copy) {
  // The last probe may be seconds old, and the user may have moved the files since.
  files_->check_for_lost_files(existing.record(), *existing.presence_paths(), existing.copy(),
                               [this, key = existing.key(), record = duplicate.record(), copy,
                                answer = take_waiters(duplicate.key())](bool has_lost_files) {
                                 Share* const current = registry_->find(key);
                                 if (current == nullptr)
                                   return answer(fail("the share was removed meanwhile; add the path again"));
                                 merge_into(*current, has_lost_files, record, copy, answer);
                               });
  discard(duplicate);
}

void ShareManager::merge_into(Share& existing, bool has_lost_files, const ShareRecord& duplicate,
                              const event::Copy& copy, const Answer& answer) {
  const bool is_same = is_same_place(duplicate.root(), existing.record().root());
  // The new path replaces the old one if the old one can no longer serve all the files.
  const bool takes_over = !existing.is_held() && !existing.keys() &&
                          (has_lost_files || existing.is_missing() ||
                           (is_same && (existing.has_changed_files() || !existing.copy())));
  const bool is_plain_path = !existing.record().location.is_download && !existing.keys();
  const bool changes_link =
      !duplicate.web_seeds.empty() && is_plain_path && duplicate.web_seeds != existing.record().web_seeds;
  const bool is_to_go_once = duplicate.once && is_plain_path;
  if (!takes_over && !changes_link && !is_to_go_once) {
    listener_.on_notice(existing.status(), is_same ? "it is already shared"
                                                   : printable(duplicate.root().string()) +
                                                         " has the same content, and so the same link");
    return answer(&registry_->sample(existing));
  }
  const auto edit = [takes_over, changes_link, is_to_go_once, duplicate,
                     link = copy.link](ShareRecord& record) {
    // A download's web seeds may contain a login, so they must not end up in the link of a shared path.
    if (changes_link || record.location.is_download) record.web_seeds = duplicate.web_seeds;
    if (takes_over) record.location = duplicate.location;
    if (is_to_go_once) {
      record.once = true;
      record.is_paused = false;
    }
    record.link = link;
  };
  store_then_probe(existing, {.edit = edit, .replaces_copy = takes_over, .copy = copy.record}, answer);
}

}  // namespace spate::app
