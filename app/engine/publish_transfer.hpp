// Serves a path under a link that stays the same, and signs a version whenever its content has changed.
#pragma once

#include "app/engine/base/notice_filter.hpp"
#include "app/engine/versioned_transfer.hpp"
#include "app/engine/versions/settle_watch.hpp"
#include "app/engine/versions/version_maker.hpp"

namespace spate::app {

class PublishTransfer final : public VersionedTransfer {
 public:
  PublishTransfer(Context context, net::Node& node, PublishRequest request);

  void renew_link() override;
  void publish_again() override;
  void stop(const std::function<void()>& done) override;

 private:
  void on_open(const Result<std::shared_ptr<VersionMaker>>& maker);
  void make(const VersionMaker::Occasion& occasion);
  void on_made(const VersionMaker::Occasion& occasion, Result<VersionMaker::Made> made);
  void serve(const VersionMaker::Made& made);
  void end_making();
  void on_problem(const Error& error);

  void on_news(bool is_newer) override;
  void tell_if_superseded();
  void on_event(Event event) override;
  [[nodiscard]] std::string make_link() const;

  PublishRequest request_;
  std::shared_ptr<VersionMaker> maker_;
  std::optional<SettleWatch> watch_;
  Digest glance_{};                  ///< How the files looked when they were last scanned.
  std::optional<ContentId> served_;  ///< Nothing until the first scan is over.
  ContentId first_;
  std::string told_link_;
  bool is_making_ = true;
  bool must_make_again_ = false;
  NoticeFilter scan_notices_;  ///< Each scan would repeat those of the first.
};

}  // namespace spate::app
