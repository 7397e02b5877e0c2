#include "app/engine/serve/served_copy.hpp"

#include <fmt/core.h>

#include <utility>

#include "app/engine/base/file_names.hpp"
#include "app/engine/serve/block_server.hpp"
#include "app/engine/serve/copy_poller.hpp"

namespace spate::app {
namespace {

// After a check, the next waits this many times as long as it took. Otherwise a large file that is written to
// constantly would be hashed constantly.
constexpr int kPauseFactor = 10;
constexpr net::Duration kShortestPause = std::chrono::seconds(1);
constexpr net::Duration kLongestPause = std::chrono::minutes(10);

}  // namespace

std::string describe_changes(const storage::Manifest& manifest, const storage::CopyChanges& changes) {
  if (changes.changed.empty() && changes.grown.empty()) return {};
  std::string text;
  if (!changes.changed.empty()) {
    text += fmt::format("{} {} changed or gone, and not served; ", name_files(manifest, changes.changed),
                        changes.changed.size() == 1 ? "is" : "are");
  }
  if (!changes.grown.empty()) {
    text += fmt::format("{} {} grown, and the link leaves out the new bytes; ",
                        name_files(manifest, changes.grown), changes.grown.size() == 1 ? "has" : "have");
  }
  return text + "to share what is there now, share it again for a new link";
}

ServedCopy::ServedCopy(const Context& context, net::SwarmControl& swarm, ContentProgress& progress,
                       const storage::OpenedCopy& copy, OnChange on_change)
    : context_(&context),
      swarm_(&swarm),
      progress_(&progress),
      manifest_(copy.record.manifest),
      selection_(copy.selection),
      attributes_(copy.record.attributes),
      checker_(copy.checker),
      changes_(copy.changes),
      on_change_(std::move(on_change)),
      pause_(context.loop,
             [this] {
               is_busy_ = false;
               if (needs_check_) check();
             }),
      tasks_(context.loop) {
  offer_intact_blocks();
  if (const std::string text = describe_changes(*manifest_, changes_);
      !text.empty() && context.reports_changes)
    context.notify(text);
  context.poller.add(*this);
}

ServedCopy::~ServedCopy() { context_->poller.remove(*this); }

void ServedCopy::offer_intact_blocks() {
  net::Damage damage;
  for (const BlockIndex block : changes_.damaged) damage.blocks.insert(block);
  for (const BlockIndex block : changes_.salvageable) damage.salvageable.insert(block);
  net::BlockSet have;
  for (std::uint32_t number = 0; number < manifest_->block_count(); ++number) {
    const BlockIndex block{number};
    if (!damage.blocks.contains(block) && storage::is_covered(*manifest_, selection_, block))
      have.insert(block);
  }
  progress_->set_inventory(selection_, damage.blocks);
  progress_->forget_salvaged();
  for (const BlockIndex pack : changes_.salvageable) progress_->note_salvaged(pack, changes_.changed);
  intact_size_ = damage.blocks.empty() ? size() : progress_->progress(storage::kRootEntry, 1).front().done;
  swarm_->update_blocks({.table = table_of(manifest_), .have = std::move(have), .damage = std::move(damage)});
}

void ServedCopy::on_unreadable(BlockIndex block) {
  unreadable_.push_back(block);
  request_check();
}

void ServedCopy::request_check() {
  needs_check_ = true;
  if (!is_busy_) check();
}

void ServedCopy::check() {
  needs_check_ = false;
  is_busy_ = true;
  tasks_.run(
      context_->workers.copies,
      [checker = checker_, unreadable = std::exchange(unreadable_, {}),
       observer = job_.begin(tasks_, std::bind_front(&Context::notify, context_))] {
        return checker->check(unreadable, observer);
      },
      [this, began = context_->loop.now()](Result<storage::CopyChecker::Findings> findings) {
        pause_.start(
            std::clamp(kPauseFactor * (context_->loop.now() - began), kShortestPause, kLongestPause));
        if (findings) on_checked(std::move(*findings));  // it fails only when it is cancelled
      });
}

void ServedCopy::on_checked(storage::CopyChecker::Findings findings) {
  const storage::CopyChanges before = std::exchange(changes_, std::move(findings.changes));
  offer_intact_blocks();
  if (before.changed == changes_.changed && before.grown == changes_.grown) return;
  const std::string text = describe_changes(*manifest_, changes_);
  if (context_->reports_changes)
    context_->notify(text.empty() ? "the files that had changed are back as they were, and all are served"
                                  : text);
  on_change_({manifest_, std::move(findings.stamps), attributes_}, changes_);
}

}  // namespace spate::app
