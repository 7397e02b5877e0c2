#include "spate/app/engine/sharing.hpp"

#include "spate/app/engine/outreach.hpp"
#include "spate/storage/base/printable.hpp"
#include "spate/storage/files/checksums.hpp"
#include "spate/storage/share/scan.hpp"

namespace spate::app {

Result<storage::OpenedCopy> scan_copy(const std::filesystem::path& path, bool salted,
                                      const std::filesystem::path& state, const Observer& observer) {
  const auto checksums = std::make_shared<storage::Checksums>();
  return storage::scan(path, {salted, state, checksums.get()}, observer).and_then([&](auto manifest) {
    return storage::open_copy({std::move(manifest)}, {path}, {.stop = observer.stop}, checksums);
  });
}

Sharing::Sharing(Context context, ShareOrder order)
    : Transfer(std::move(context)), peers_(std::move(order.peers)), web_seeds_(std::move(order.web_seeds)) {
  phase_ = TransferStatus::Phase::kHashing;
  name_ = printable(order.path.native());
  errands_.run(
      context_.workers.chores,
      [path = order.path, salted = order.is_private, state = context_.state.path(), observer = observe()] {
        return scan_copy(path, salted, state, observer);
      },
      std::bind_front(&Sharing::serve, this));
}

Sharing::Sharing(Context context, CopyOrder order)
    : Transfer(std::move(context)), peers_(std::move(order.peers)), web_seeds_(std::move(order.web_seeds)) {
  phase_ = TransferStatus::Phase::kChecking;
  name_ = printable(order.record.manifest->name());
  contents_->set_manifest(order.record.manifest);
  errands_.run(
      context_.workers.copies,
      [record = std::move(order.record), site = std::move(order.site), observer = observe()] {
        return storage::open_copy(record, site, observer);
      },
      std::bind_front(&Sharing::serve, this));
}

void Sharing::serve(Result<storage::OpenedCopy> copy) {
  if (!copy) return fail(copy.error());
  const std::shared_ptr<const storage::Manifest> manifest = copy->record.manifest;
  context_.report(event::Copy{std::move(copy->record), copy->changed,
                              context_.outreach.make_link(manifest->id(), web_seeds_)});
  if (!join(manifest->id(), std::nullopt, peers_)) return;

  net::BlockSet spoiled;
  for (const BlockIndex block : copy->spoiled) spoiled.insert(block);
  net::BlockSet have;
  for (std::uint32_t number = 0; number < manifest->block_count(); ++number) {
    const BlockIndex block{number};
    if (!spoiled.contains(block) && storage::is_covered(*manifest, copy->selection, block))
      have.insert(block);
  }
  server_.emplace(context_, manifest, copy->reader);
  context_.node.update_blocks(manifest->id(), {table_of(manifest), std::move(have)});

  phase_ = TransferStatus::Phase::kSeeding;
  name_ = printable(manifest->name());
  size_ = copy->selection.size();
  contents_->set_manifest(manifest);
  contents_->set_standing(std::move(copy->selection), std::move(spoiled));
  intact_ = copy->spoiled.empty() ? size_ : contents_->progress(storage::kRootEntry, 1).front().done;
  context_.report(event::Manifest{manifest});
  finder_->set_interest({.advertises = true});
  renew_link();
}

void Sharing::renew_link() {
  if (!context_.outreach.are_links_ready()) return;
  const ShareId& id = contents_->manifest()->id();
  const std::string link = context_.outreach.make_link(id, web_seeds_);
  if (std::exchange(link_, link) != link) context_.report(event::Link{link, to_hex(id.bytes)});
  if (const std::string warning = context_.outreach.take_warning(); !warning.empty())
    context_.notify(warning);
}

TransferStatus Sharing::status() const {
  TransferStatus status = Transfer::status();
  if (phase_ == TransferStatus::Phase::kSeeding) {
    status.size = size_;
    status.done = intact_;
  }
  return status;
}

}  // namespace spate::app
