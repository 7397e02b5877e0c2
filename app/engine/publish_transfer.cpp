#include "app/engine/publish_transfer.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/engine/base/file_names.hpp"
#include "app/engine/network/reachability.hpp"
#include "app/engine/share_transfer.hpp"
#include "app/text/advice.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {

PublishTransfer::PublishTransfer(Context context, net::Node& node, PublishRequest request)
    : VersionedTransfer(std::move(context), node), request_(std::move(request)) {
  phase_ = TransferStatus::Phase::kHashing;
  name_ = printable(request_.share.path.string());
  tasks_.run(
      context_.workers.hashing,
      [state = context_.state, request = request_, ticket = context_.ticket] {
        return VersionMaker::open(state, request).map([&](std::unique_ptr<VersionMaker> maker) {
          return WaitGroup::attach(ticket, std::move(maker));
        });
      },
      std::bind_front(&PublishTransfer::on_open, this));
}

void PublishTransfer::on_open(const Result<std::shared_ptr<VersionMaker>>& maker) {
  if (!maker) return fail(maker.error());
  maker_ = *maker;
  if (!join_versions(maker_->link(), request_.share.peers)) return;
  finder_->set_interest({.advertises = true});
  if (request_.watch) {
    watch_.emplace(
        context_, [shared = maker_](const std::stop_token& stop) { return shared->glance(stop); },
        [this](const Digest& seen) { make({.settled = seen}); },
        [this](const Error& error) { on_problem(error); });
  }
  // A watch or a resumed run may have been started by a machine, and so must not undo what was published
  // elsewhere.
  const bool is_asked = !request_.watch && !request_.resumes && link_.record;
  is_making_ = false;
  make({.overrules = is_asked ? link_.record->item.sequence : 0,
        .resumes = request_.resumes && !request_.watch});
}

void PublishTransfer::publish_again() {
  must_make_again_ = is_making_;
  if (version_) version_->problem.clear();
  if (phase_ != TransferStatus::Phase::kFailed)
    make({.overrules = link_.record ? link_.record->item.sequence : 0});
}

void PublishTransfer::make(const VersionMaker::Occasion& occasion) {
  if (std::exchange(is_making_, true)) return;
  Observer observer = observe();
  observer.on_notice = [this, post = tasks_.poster()](const std::string& notice) {
    post([this, notice] {
      if (scan_notices_.should_report(notice) || !served_) context_.notify(notice);
    });
  };
  tasks_.run(
      context_.workers.hashing,
      [maker = maker_, occasion, observer] { return maker->make(occasion, observer); },
      std::bind_front(&PublishTransfer::on_made, this, occasion));
}

void PublishTransfer::on_made(const VersionMaker::Occasion& occasion, Result<VersionMaker::Made> made) {
  if (!made && !served_) return fail(made.error());
  if (!made) {
    if (!occasion.settled || made.error().kind != Error::Kind::kChanged) on_problem(made.error());
    return end_making();
  }
  if (made->copy.warning && !scan_notices_.should_report(made->copy.warning->message) && served_)
    made->copy.warning.reset();
  // Even if the id is the same, the files may be others: a symbolic link may lead to a new folder.
  retire_current([this, made = std::move(*made)] { serve(made); });
}

void PublishTransfer::serve(const VersionMaker::Made& made) {
  const bool is_first = !served_;
  phase_ = TransferStatus::Phase::kSeeding;
  served_ = made.copy.record.manifest->id();
  first_ = made.first;
  glance_ = made.glance;
  if (!link_.record || link_.record->item.sequence < made.record.item.sequence) link_.record = made.record;
  start_current<ShareTransfer>(made.copy, request_.share.peers);
  renew_link();
  version_ = VersionStatus{made.record.version};
  if (made.record.version.id == served_ && (made.is_new || is_first || !request_.watch))
    context_.report(event::Version{made.record.version, made.is_new});
  tell_if_superseded();
  end_making();
}

void PublishTransfer::end_making() {
  is_making_ = false;
  if (watch_) watch_->start(glance_);
  if (must_make_again_) publish_again();
}

void PublishTransfer::on_problem(const Error& error) {
  const std::string problem = with_advice(error);
  if (version_ && std::exchange(version_->problem, problem) != problem)
    context_.notify("no new version: " + problem);
}

void PublishTransfer::on_news(bool is_newer) {
  if (!is_newer || !served_) return;
  announce();
  tell_if_superseded();
}

void PublishTransfer::tell_if_superseded() {
  if (link_.record->version.id == served_) return;
  version_->problem = fmt::format(
      "version {} was published with this key somewhere else, and has superseded these files; {} to replace "
      "it",
      link_.record->version.number, request_.watch ? "change them" : "publish them again");
  context_.notify(version_->problem);
}

void PublishTransfer::on_event(Event event) {
  if (const auto* const failed = std::get_if<event::Failed>(&event)) return fail(failed->error);
  auto* const copy = std::get_if<event::Copy>(&event);
  if (copy != nullptr) copy->link = make_link();
  context_.report(event);
  if (copy == nullptr || copy->changes.changed.empty()) return;
  tasks_.run(
      context_.workers.hashing,
      [maker = maker_, id = *served_, files = copy->changes.changed] { return maker->distrust(id, files); },
      [](const Result<>& /*is_in_force_even_if_not_stored*/) {});
  if (request_.watch) return;
  context_.notify(fmt::format("{} changed or went, and cannot be served; publish again to make a new version",
                              name_files(*copy->record.manifest, copy->changes.changed)));
}

std::string PublishTransfer::make_link() const {
  return context_.reachability.make_link(first_, request_.share.web_seeds, link_.keys);
}

void PublishTransfer::renew_link() {
  if (!served_ || swarm_ == nullptr || !context_.reachability.are_links_ready()) return;
  const std::string link = make_link();
  if (std::exchange(told_link_, link) != link) context_.report(event::Link{link, to_hex(first_.bytes)});
  if (const std::string warning = context_.reachability.take_warning(); !warning.empty())
    context_.notify(warning);
}

void PublishTransfer::stop(const std::function<void()>& done) {
  is_making_ = true;
  watch_.reset();
  VersionedTransfer::stop(done);
}

}  // namespace spate::app
