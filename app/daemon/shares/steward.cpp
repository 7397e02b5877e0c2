#include "spate/app/daemon/shares/steward.hpp"

#include <fmt/core.h>

#include <ctime>

#include "spate/net/base/overloaded.hpp"
#include "spate/storage/base/printable.hpp"
#include "spate/storage/link/link.hpp"

namespace spate::app {
namespace {

bool is_same_place(const std::filesystem::path& one, const std::filesystem::path& other) {
  return (one / "").lexically_normal() == (other / "").lexically_normal();
}

void ignore_outcome(const Result<>& /*outcome*/) {}

}  // namespace

void Steward::add(ShareRecord record, const std::filesystem::path& download_folder, bool until_linked,
                  const Answer& answer) {
  const bool has_output = !record.site.path.empty();
  record.added = std::time(nullptr);
  if (record.is_mirror()) return enter(std::move(record), false, false, answer);
  if (!has_output) record.site.path = download_folder;
  if (record.site.path.empty()) return answer(fail("there is no download folder; name an output folder"));
  Share* const known = record.site.is_download ? roll_->find(storage::parse_link(record.link)->id) : nullptr;
  // Before any folder is made, since that of a share that is known may be on a missing drive.
  if (known != nullptr && !known->is_preview()) return add_again(*known, record, has_output, answer);
  registrar_->prepare(record.site, [=, this](const Result<>& prepared) {
    prepared ? enter(record, has_output, until_linked, answer) : answer(fail(prepared.error()));
  });
}

void Steward::enter(ShareRecord record, bool has_output, bool until_linked, const Answer& answer) {
  Share* share = nullptr;
  if (record.site.is_download) {
    const ShareId id = storage::parse_link(record.link)->id;
    if (roll_->is_retiring(id))
      return answer(fail("this share is still being removed; try again in a moment"));
    share = roll_->find(id);
    if (share != nullptr && !share->is_preview()) return add_again(*share, record, has_output, answer);
  }
  if (share == nullptr) {
    share = &roll_->enter(std::move(record));
  } else {
    if (const auto& manifest = share->contents().manifest()) {
      const auto selection = storage::Selection::of(*manifest, record.site.only, record.site.entries);
      if (!selection) return answer(fail(selection.error()));
    }
    record.name = share->record().name;
    share->amend(std::move(record), std::nullopt);
  }
  roll_->probe();
  const bool waits = until_linked && !share->id();
  if (waits) waiters_[share->key()].push_back(answer);
  commit(*share, false, [this, answer, waits, key = share->key()](const Result<const ShareStatus*>& stored) {
    if (!waits) answer(stored);
    if (stored) return;
    take_waiters(key)(stored);
    if (Share* const unrecorded = roll_->find(key)) remove(*unrecorded, false, ignore_outcome);
  });
}

void Steward::add_again(Share& share, const ShareRecord& record, bool has_output, const Answer& answer) {
  ShareRecord amended = share.record();
  if (share.is_mirror() != record.is_mirror()) {
    return answer(fail(fmt::format("this share is already here, as {}; remove it first",
                                   share.is_mirror() ? "a mirror" : "files")));
  }
  amended.millionths = record.millionths;
  if (has_output &&
      !is_same_place(record.site.path,
                     amended.site.is_download ? amended.site.path : share.record().root().parent_path())) {
    return answer(
        fail(fmt::format("this share is already here, at {}; remove it first", share.status().path)));
  }
  // New addresses are the usual reason for adding it again.
  for (const PeerName& peer : record.peers) {
    if (std::ranges::count(amended.peers, peer) == 0) amended.peers.push_back(peer);
  }
  if (amended.site.is_download) {
    amended.link = record.link;
    if (record.group) amended.group = record.group;
    if (!record.web_seeds.empty()) amended.web_seeds = record.web_seeds;
    amended.overwrite = amended.overwrite || record.overwrite;
  }
  const bool chooses = amended.site.is_download && !(record.site.only.empty() && record.site.entries.empty());
  if (chooses) amended.site = {amended.site.path, true, record.site.only, record.site.entries};
  if (share.status().phase == SharePhase::kFailed || store_record(amended) != store_record(share.record()))
    share.amend(std::move(amended), chooses ? std::nullopt : share.copy());
  commit(share, chooses, answer);
}

Share& Steward::preview(ShareRecord record) {
  if (Share* const known = roll_->find(storage::parse_link(record.link)->id)) return *known;
  Share& share = roll_->enter(std::move(record));
  share.preview();
  return share;
}

void Steward::select(Share& share, std::vector<storage::EntryIndex> entries, Answer answer) {
  ShareRecord record = share.record();
  if (!record.site.is_download || share.is_mirror())
    return answer(fail("only a download has files to choose"));
  if (const auto& manifest = share.contents().manifest()) {
    if (const auto selection = storage::Selection::of(*manifest, {}, entries); !selection)
      return answer(fail(selection.error()));
  }
  record.site.only.clear();
  record.site.entries = std::move(entries);
  share.amend(std::move(record), std::nullopt);
  commit(share, true, std::move(answer));
}

void Steward::set_paused(Share& share, bool paused, Answer answer) {
  paused ? share.pause() : share.resume();
  commit(share, false, std::move(answer));
}

void Steward::remove(Share& share, bool delete_files, Registrar::Done done) {
  const ShareKey key = share.key();
  if (delete_files && share.is_away()) {
    return done(fail(fmt::format("cannot delete {}: it is missing; remove the share without its files",
                                 share.status().path)));
  }
  take_waiters(key)(fail("the share was removed"));
  const auto strike = [this, key, done = std::move(done)](const Result<>& outcome) {
    roll_->strike(key);
    done(outcome);
  };
  roll_->retire(share, [this, &share, delete_files, strike] {
    if (share.is_preview()) return strike({});
    registrar_->erase(share.key(), [this, &share, delete_files, strike](const Result<>& erased) {
      erased ? registrar_->clean_up(share, delete_files, strike) : strike(erased);
    });
  });
}

void Steward::commit(Share& share, bool with_copy, Answer answer) {
  roll_->sample(share);
  registrar_->store(std::array{&share}, with_copy,
                    [this, key = share.key(), answer = std::move(answer)](const Result<>& stored) {
                      Share* const still = roll_->find(key);
                      if (!stored || still == nullptr)
                        return answer(fail(stored ? Error{"the share was removed"} : stored.error()));
                      answer(&roll_->sample(*still));
                    });
}

void Steward::on_event(TransferId transfer, const Event& event) {
  Share* const share = roll_->find(transfer);
  if (share == nullptr) return;
  std::visit(Overloaded{
                 [&](const event::Manifest& news) { share->on_manifest(*news.manifest); },
                 [&](const event::Link& news) { share->on_link(news.link); },
                 [&](const event::Copy& copy) { on_copy(*share, copy); },
                 [&](const event::Notice& notice) { listener_.on_notice(share->status(), notice.message); },
                 [&](const event::Banned& banned) {
                   ++roll_->host().counted.bans;
                   listener_.on_notice(
                       share->status(),
                       fmt::format("banned {}: {}", printable(banned.address), banned.reason));
                 },
                 [&](const event::Complete& complete) {
                   // A download's completion waits for its copy to be stored. A mirror has none.
                   if (share->is_mirror() && complete.symbols_needed > 0)
                     listener_.on_complete(roll_->sample(*share));
                 },
                 [&](const event::Failed& failed) { share->on_failure(failed.error); },
                 [](const auto& /*seen_by_sampling*/) {},
             },
             event);
  if (!share->is_retired()) roll_->sample(*share);
  review_waiters();
}

void Steward::on_copy(Share& share, const event::Copy& copy) {
  Share* const twin = share.id() ? nullptr : roll_->find(copy.record.manifest->id());
  if (twin != nullptr && twin->is_mirror()) {
    return share.on_failure({"this share is already here, as a mirror; remove that first"});
  }
  if (twin != nullptr && !twin->is_preview()) return merge(share, *twin, copy);
  const bool is_first = !share.copy();
  const bool is_news = share.on_copy(copy);
  if (twin != nullptr) {
    // The preview holds the share's place in the engine, so this transfer is about to fail.
    remove(*twin, false, ignore_outcome);
    share.amend(share.record(), share.copy());
  }
  if (share.has_changed_files()) listener_.on_notice(share.status(), roll_->sample(share).message);
  if (!is_news) return;
  commit(share, true, [this, is_first, key = share.key()](const Result<const ShareStatus*>& stored) {
    Share* const still = roll_->find(key);
    if (still == nullptr) return;
    still->on_copy_stored();
    const ShareStatus& status = roll_->sample(*still);
    if (!stored)
      listener_.on_notice(status, stored.error().message + "; it will be hashed again after a restart");
    take_waiters(key)(&status);
    if (!is_first || !status.is_download) return;
    ++roll_->host().counted.completed;
    listener_.on_complete(status);
  });
}

void Steward::merge(Share& newcomer, Share& twin, const event::Copy& copy) {
  const bool is_same = is_same_place(newcomer.record().root(), twin.record().root());
  const bool takes_over = twin.is_away() || (is_same && (twin.has_changed_files() || !twin.copy()));
  const std::vector<net::WebUrl> web_seeds = newcomer.record().web_seeds;
  const bool changes_link =
      !web_seeds.empty() && !twin.record().site.is_download && web_seeds != twin.record().web_seeds;
  Answer answer = take_waiters(newcomer.key());
  remove(newcomer, false, ignore_outcome);
  ShareRecord record = twin.record();
  // A download's web seeds are not for a link, and may have a login.
  if (changes_link || (takes_over && record.site.is_download)) record.web_seeds = web_seeds;
  if (takes_over) {
    record.site = newcomer.record().site;
    record.link = copy.link;
    twin.amend(std::move(record), copy.record);
    roll_->probe();
  } else if (changes_link) {
    record.link = copy.link;
    twin.amend(std::move(record), twin.copy());
  } else {
    listener_.on_notice(twin.status(), is_same ? "it is already shared"
                                               : printable(newcomer.record().root().native()) +
                                                     " has the same content, and so the same link");
  }
  commit(twin, takes_over, std::move(answer));
}

Steward::Answer Steward::take_waiters(ShareKey key) {
  auto taken = waiters_.extract(key);
  return [answers = taken ? std::move(taken.mapped())
                          : std::vector<Answer>()](const Result<const ShareStatus*>& result) {
    for (const Answer& answer : answers) answer(result);
  };
}

void Steward::review_waiters() {
  for (auto next = waiters_.begin(); next != waiters_.end();) {
    Share& share = *roll_->find((next++)->first);
    const ShareStatus& status = share.status();
    if (status.phase == SharePhase::kFailed) {
      // Whoever asked hears why, so there is no need to keep it in the list.
      take_waiters(share.key())(fail(status.message));
      remove(share, false, ignore_outcome);
    } else if (status.state != ShareState::kHashing && !share.id()) {
      commit(share, false, take_waiters(share.key()));
    }
  }
}

}  // namespace spate::app
