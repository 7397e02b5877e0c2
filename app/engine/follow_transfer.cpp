#include "app/engine/follow_transfer.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/engine/fetch_transfer.hpp"
#include "app/engine/versions/notices.hpp"
#include "app/text/advice.hpp"
#include "storage/state/folder_names.hpp"
#include "storage/versions/superseded.hpp"

namespace spate::app {
namespace {

constexpr net::Duration kLongestWaitForNews = std::chrono::seconds(3);
/// The first peer to answer may be behind the others.
constexpr net::Duration kWaitForMoreNews = std::chrono::milliseconds(150);
constexpr net::Duration kVersionRetryPeriod = std::chrono::seconds(30);
constexpr net::Duration kFollowReviewPeriod = std::chrono::seconds(1);
constexpr std::size_t kMostEditsWatched = 100;

}  // namespace

FollowTransfer::FollowTransfer(Context context, net::Node& node, FetchRequest request, storage::Link link)
    : VersionedTransfer(std::move(context), node),
      request_(std::move(request)),
      given_link_(std::move(link)),
      swap_timer_(context_.loop, [this] { swap(); }),
      review_timer_(context_.loop, [this] { review(); }) {
  context_.report(event::Link{storage::format_link(given_link_), to_hex(given_link_.id.bytes)});
  tasks_.run(
      context_.workers.database,
      [state = context_.state, request = request_, link = given_link_, ticket = context_.ticket] {
        return open(state, request, link, ticket);
      },
      std::bind_front(&FollowTransfer::on_open, this));
}

Result<FollowTransfer::Opened> FollowTransfer::open(const storage::StateFolder& state,
                                                    const FetchRequest& request, const storage::Link& link,
                                                    const WaitGroup::Ticket& ticket) {
  if (!request.entries.empty())
    return spate::fail("the files of a published link can be chosen only by globs", Error::Kind::kUsage);
  Result<LinkState> known = LinkState::open(state, *link.versions);
  if (!known) return spate::fail(known.error());
  Opened opened{std::move(*known)};
  if (request.goal == FetchRequest::Goal::kMirror) opened.place.emplace();
  if (request.goal != FetchRequest::Goal::kFiles) return opened;

  auto history =
      storage::CopyHistory::open(state, opened.link.database, link.id, request.output, request.name);
  if (!history) return spate::fail(history.error());
  opened.history = WaitGroup::attach(ticket, std::move(*history));
  opened.place = storage::canonical_output(request.output);
  // Whoever held the folder's lock until now may have applied a newer version.
  return opened.link.reload_record().map([&] { return std::move(opened); });
}

void FollowTransfer::on_open(Result<Opened> opened) {
  if (!opened) return fail(opened.error());
  request_.history = std::move(opened->history);
  place_ = std::move(opened->place);
  if (!join_versions(std::move(opened->link), request_.peers)) return;
  finder_->add_link(given_link_);
  announce();
  review();
  review_timer_.repeat(kFollowReviewPeriod);
  swap_timer_.start(kLongestWaitForNews);
}

void FollowTransfer::review() {
  const bool has_peers =
      std::ranges::any_of(swarm_->status(context_.loop.now()).peers, &net::PeerStatus::connected);
  const net::Interest interest{.seeks = !has_news_ || (request_.follow && !has_peers),
                               .advertises = place_.has_value()};
  if (std::exchange(interest_, interest) != interest) finder_->set_interest(interest);
  if (stage_ == Stage::kSettled && request_.follow && !kept_.empty()) look_at_edits();
  // A version that was left to finish may have gone back to fetching.
  if (stage_ == Stage::kFetching && !is_pinned_ && newest().id != version_->current.id) on_news(false);
}

void FollowTransfer::look_at_edits() {
  if (std::exchange(is_looking_at_edits_, true)) return;
  std::vector<std::filesystem::path> paths;
  for (const KeptFile& file : kept_) {
    if (file.reason == KeptFile::Reason::kEdited && paths.size() < kMostEditsWatched)
      paths.push_back(file.path);
  }
  const auto is_gone = [](const std::filesystem::path& path) {
    const auto status = storage::status_of(storage::kWorkingFolder, path.string());
    return !status && status.error() == ENOENT;
  };
  tasks_.run(
      context_.workers.copies, [paths, is_gone] { return std::ranges::any_of(paths, is_gone); },
      [this](bool has_one_gone) {
        is_looking_at_edits_ = false;
        // An editor that saves by renaming leaves the name free for a moment.
        const bool stays_gone = std::exchange(has_missed_an_edit_, has_one_gone) && has_one_gone;
        if (stays_gone && stage_ == Stage::kSettled && version_->problem.empty()) swap();
      });
}

Version FollowTransfer::newest() const {
  return link_.record ? link_.record->version : Version{.id = given_link_.id};
}

void FollowTransfer::on_news(bool is_newer) {
  if (stage_ == Stage::kAsking) return swap_timer_.start(kWaitForMoreNews);
  if (stage_ == Stage::kSwapping || stage_ == Stage::kTidying) return;
  if (is_pinned_) {
    if (is_newer && newest().id != version_->current.id)
      context_.notify(
          fmt::format("version {} has been published, which this does not fetch", newest().number));
    return announce();
  }
  if (newest().id != version_->current.id) {
    // Stopping now would leave the folder with files of two versions for longer.
    if (stage_ != Stage::kFetching || current()->status().phase != TransferStatus::Phase::kFinishing) swap();
    return;
  }
  if (std::exchange(version_->current, newest()) != newest()) context_.report(event::Version{newest()});
  announce();
  if (stage_ == Stage::kUnconfirmed) settle();
}

void FollowTransfer::swap() {
  stage_ = Stage::kSwapping;
  swap_timer_.stop();
  has_missed_an_edit_ = false;
  held_.clear();
  retire_current([this] {
    const Version version = newest();
    if (!place_) return begin(version, {});
    tasks_.run(
        context_.workers.database,
        [state = context_.state, database = link_.database, place = *place_, id = version.id] {
          return storage::begin_version(state, *database, place, id);
        },
        [this, version](const Result<std::vector<ContentId>>& earlier) {
          if (!earlier) return fail(earlier.error());
          version.id == newest().id ? begin(newest(), *earlier) : swap();
        });
  });
}

void FollowTransfer::begin(const Version& version, std::vector<ContentId> earlier) {
  stage_ = Stage::kFetching;
  if (!version_ || version_->current != version) {
    version_ = VersionStatus{version};
    context_.report(event::Version{version});
  }
  request_.earlier = std::move(earlier);
  FetchRequest request = request_;
  if (request.manifest && request.manifest->id() != version.id) request.manifest.reset();
  if (request.keep_both && request.history && !request.history->saved_name().empty()) {
    request.name = request.history->saved_name();
    request.keep_both = false;
  }
  storage::Link link = given_link_;
  link.id = version.id;
  start_current<FetchTransfer>(std::move(request), std::move(link));
}

void FollowTransfer::on_event(Event event) {
  if (const auto* const failed = std::get_if<event::Failed>(&event)) return on_failure(failed->error);
  if (auto* const copy = std::get_if<event::Copy>(&event)) copy->link = storage::format_link(given_link_);
  if (std::holds_alternative<event::Manifest>(event) && !place_) {
    is_pinned_ = true;
    if (!has_news_) context_.notify(describe_unconfirmed(version_->current));
  }
  if (auto* const complete = std::get_if<event::Complete>(&event)) return on_complete(std::move(*complete));
  held_.empty() ? context_.report(event) : held_.push_back(std::move(event));
}

void FollowTransfer::on_complete(event::Complete complete) {
  if (request_.history) {
    storage::UpdateOutcome outcome = request_.history->outcome();
    complete.kept = std::move(outcome.kept);
    complete.removed = outcome.removed;
  }
  const bool has_fetched = complete.swarm.symbols_received > 0;
  held_.emplace_back(std::move(complete));
  if (!place_) return settle();
  if (std::exchange(stage_, Stage::kTidying) == Stage::kTidying) return;
  tasks_.run(
      context_.workers.database,
      [state = context_.state, database = link_.database, place = *place_, earlier = request_.earlier] {
        storage::remove_superseded(state, *database, place, earlier);
        return true;
      },
      [this, has_fetched](bool /*ran*/) {
        if (!has_news_) context_.notify(describe_unconfirmed(version_->current));
        stage_ = Stage::kUnconfirmed;
        if (request_.follow || (!has_news_ && has_fetched)) settle();
        if (has_news_) on_news(false);
      });
}

void FollowTransfer::settle() {
  stage_ = Stage::kSettled;
  has_completed_ = true;
  is_pinned_ = !request_.follow;
  version_->problem.clear();
  for (Event& event : std::exchange(held_, {})) {
    if (auto* const complete = std::get_if<event::Complete>(&event)) {
      complete->version = version_->current;
      if (std::exchange(kept_, complete->kept) != kept_) {
        for (std::string& notice : describe_kept(kept_)) context_.notify(std::move(notice));
      }
    }
    context_.report(event);
  }
}

void FollowTransfer::on_failure(const Error& error) {
  if (!request_.follow || !has_completed_ || stage_ == Stage::kTidying) return fail(error);
  stage_ = Stage::kSettled;
  const std::string problem = with_advice(error);
  if (std::exchange(version_->problem, problem) != problem)
    context_.notify(
        fmt::format("cannot apply version {}, and will try again: {}", version_->current.number, problem));
  newest().id == version_->current.id ? swap_timer_.start(kVersionRetryPeriod) : swap();
}

TransferStatus FollowTransfer::status() const {
  TransferStatus status = VersionedTransfer::status();
  if (phase_ == TransferStatus::Phase::kFailed) return status;
  if (stage_ == Stage::kUnconfirmed) {
    status.phase = TransferStatus::Phase::kLocating;
    status.name.clear();
    if (swarm_ != nullptr) status.swarm = swarm_->status(context_.loop.now());
  } else if (stage_ == Stage::kTidying) {
    status.phase = TransferStatus::Phase::kFinishing;
  } else if (status.phase == TransferStatus::Phase::kFailed && has_completed_) {
    // The version has failed, but the transfer goes on.
    status.phase = TransferStatus::Phase::kSeeding;
  }
  return status;
}

void FollowTransfer::stop(const std::function<void()>& done) {
  swap_timer_.stop();
  review_timer_.stop();
  VersionedTransfer::stop(done);
}

}  // namespace spate::app
