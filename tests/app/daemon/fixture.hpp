// A share manager on fakes and virtual time. It uses no socket, thread or file.
#pragma once

#include <gtest/gtest.h>

#include "app/daemon/shares/share_manager.hpp"
#include "storage/link/link.hpp"
#include "storage/manifest/builder.hpp"
#include "tests/app/daemon/fakes.hpp"
#include "tests/support/results.hpp"

namespace spate::app {

class ShareManagerFixture : public testing::Test {
 protected:
  /// Holds nothing until the command has been answered.
  using Outcome = std::shared_ptr<std::optional<Result<>>>;

  static constexpr std::uint64_t kSize = 100 * kSymbolSize;

  ShareManagerFixture() { registry_.context().transfers = &transfers_; }

  /// Lets the fakes answer until there is nothing left to do.
  void settle() {
    while (transfers_.step() || catalog_.step() || disk_.step() || posted_.step()) {
    }
  }

  /// Ticks as the daemon does.
  void pass(net::Duration time) {
    for (const net::TimePoint end = now_ + time; now_ < end;) {
      now_ += std::chrono::milliseconds(500);
      registry_.tick(true);
      manager_.review_waiters();
      settle();
    }
  }

  /// Gives `command` a callback for its answer, and then settles.
  template <typename Command>
  Outcome ask(Command command) {
    Outcome outcome = std::make_shared<std::optional<Result<>>>();
    command([outcome](const auto& answer) {
      EXPECT_FALSE(outcome->has_value()) << "the command was answered twice";
      *outcome = answer ? Result<>() : fail(answer.error());
    });
    settle();
    return outcome;
  }

  /// "ok", "unanswered", or the error's message.
  static std::string text_of(const Outcome& outcome) {
    if (!outcome->has_value()) return "unanswered";
    return outcome->value() ? "ok" : outcome->value().error().message;
  }
  static Error::Kind kind_of(const Outcome& outcome) { return test::error_of(outcome->value()).kind; }

  static ShareRecord path_record(const std::string& path = "/data/photos") { return {.location = {path}}; }
  [[nodiscard]] ShareRecord link_record(const std::string& output = "") const {
    return {.location = {output, true}, .link = link_};
  }

  Outcome add(const ShareRecord& record, bool until_linked = false) {
    return ask([&](const auto& answer) { manager_.add(record, "/downloads", until_linked, answer); });
  }
  Outcome set_paused(bool paused) {
    return ask([&](const auto& answer) { manager_.set_paused(share(), paused, answer); });
  }
  Outcome remove(FileDisposal disposal = FileDisposal::kKeep) {
    return ask([&](const auto& answer) { manager_.remove(share(), disposal, answer); });
  }

  /// Sends an event from the latest transfer.
  void report(const Event& event) {
    manager_.on_event(transfers_.latest_id(), event);
    settle();
  }

  /// Has the latest transfer report that it has all the files, apart from `changes`.
  void finish(const storage::CopyChanges& changes = {}) {
    transfers_.latest().status = {.phase = TransferStatus::Phase::kSeeding, .size = kSize, .done = kSize};
    report(
        event::Copy{.record = {manifest_, {1, 1, 1}}, .changes = changes, .link = link_, .written = {0, 1}});
  }

  void seed(const ShareRecord& record = path_record()) {
    add(record);
    finish();
  }

  /// The first share in the list.
  Share& share() { return *registry_.listed().at(0); }
  const ShareStatus& status() { return registry_.sample(share()); }
  const ShareRecord& stored() { return catalog_.records.at(share().key()); }
  template <typename Request>
  const Request& request() {
    return std::get<Request>(transfers_.latest().request);
  }

  const Error disk_full_{"the disk is full", Error::Kind::kNoSpace};
  const std::shared_ptr<const storage::Manifest> manifest_ =
      test::must(storage::ManifestBuilder::start({{0, storage::EntryKind::kFolder, "photos"},
                                                  {1, storage::EntryKind::kFile, "a.jpg", kSize / 2},
                                                  {1, storage::EntryKind::kFile, "b.jpg", kSize / 2}}))
          .finish();
  const std::string link_ = storage::format_link({.id = manifest_->id()});

  net::TimePoint now_{std::chrono::hours(1)};
  fakes::Transfers transfers_;
  fakes::Catalog catalog_;
  fakes::Disk disk_;
  fakes::Deferred posted_;
  std::vector<std::string> log_;
  std::vector<std::string> notices_;
  int completions_ = 0;
  int new_versions_ = 0;
  ShareRegistry registry_{{.catalog = catalog_,
                           .files = disk_,
                           .prober = disk_,
                           .now = [this] { return now_; },
                           .post = [this](std::function<void()> job) { posted_.defer(std::move(job)); },
                           .log = [this](LogLevel, const std::string& line) { log_.push_back(line); }}};
  ShareManager manager_{
      registry_,
      catalog_,
      disk_,
      {.on_complete = [this](const ShareStatus&) { ++completions_; },
       .on_notice = [this](const ShareStatus&, const std::string& text) { notices_.push_back(text); },
       .on_version = [this](const ShareStatus&) { ++new_versions_; }}};
};

}  // namespace spate::app
