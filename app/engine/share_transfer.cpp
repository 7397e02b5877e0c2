#include "app/engine/share_transfer.hpp"

#include <utility>

#include "app/engine/network/reachability.hpp"
#include "app/text/advice.hpp"
#include "storage/base/printable.hpp"

namespace spate::app {

ShareTransfer::ShareTransfer(Context context, net::Node& node, ShareRequest request)
    : Transfer(std::move(context), node),
      peers_(std::move(request.peers)),
      web_seeds_(std::move(request.web_seeds)) {
  phase_ = TransferStatus::Phase::kHashing;
  name_ = printable(request.options.name.empty() ? request.path.string() : request.options.name);
  request.text || request.stream ? spool(request) : scan(request.path, request.is_private, request.options);
}

ShareTransfer::ShareTransfer(Context context, net::Node& node, ServeRequest request)
    : Transfer(std::move(context), node),
      peers_(std::move(request.peers)),
      web_seeds_(std::move(request.web_seeds)) {
  phase_ = TransferStatus::Phase::kChecking;
  name_ = printable(request.record.manifest->name());
  progress_->set_manifest(request.record.manifest);
  tasks_.run(
      context_.workers.copies,
      [record = std::move(request.record), location = std::move(request.location), observer = observe()] {
        return storage::open_copy(record, location, observer);
      },
      std::bind_front(&ShareTransfer::serve, this));
}

ShareTransfer::ShareTransfer(Context context, net::Node& node, const storage::OpenedCopy& copy,
                             std::vector<PeerName> peers)
    : Transfer(std::move(context), node), peers_(std::move(peers)) {
  serve(copy);
}

void ShareTransfer::spool(const ShareRequest& request) {
  using Origin = storage::ShareOptions::Origin;
  tasks_.run(
      context_.workers.hashing,
      [request, state = &context_.state, observer = observe()] {
        const std::string& name = request.options.name;
        return (request.text ? storage::spool_text(*state, *request.text, name)
                             : storage::spool_stream(*state, *request.stream, name, observer))
            .map([](storage::Spool spool) { return std::make_shared<storage::Spool>(std::move(spool)); });
      },
      [this, is_private = request.is_private, origin = request.text ? Origin::kText : Origin::kStream](
          const Result<std::shared_ptr<storage::Spool>>& spool) {
        if (!spool) return fail(spool.error());
        spool_ = *spool;
        scan(spool_->path, is_private, {.origin = origin});
      });
}

void ShareTransfer::scan(const std::filesystem::path& path, bool is_private,
                         const storage::ShareOptions& options) {
  tasks_.run(
      context_.workers.hashing,
      [path, is_private, options, state = context_.state.path(), observer = observe()] {
        return storage::scan_copy(path, is_private, state, observer, options);
      },
      std::bind_front(&ShareTransfer::serve, this));
}

void ShareTransfer::serve(const Result<storage::OpenedCopy>& copy) {
  if (!copy) return fail(copy.error());
  if (copy->warning) context_.notify(with_advice(*copy->warning));
  const std::shared_ptr<const storage::Manifest> manifest = copy->record.manifest;
  const auto report_copy = [this](storage::CopyRecord record, const storage::CopyChanges& changes) {
    std::string link = context_.reachability.make_link(record.manifest->id(), web_seeds_);
    context_.report(event::Copy{std::move(record), changes, std::move(link)});
  };
  report_copy(copy->record, copy->changes);
  if (!join(secret_of(manifest->id()), std::nullopt, peers_)) return;

  phase_ = TransferStatus::Phase::kSeeding;
  name_ = printable(manifest->name());
  progress_->set_manifest(manifest);
  server_.emplace(context_, *swarm_, *swarm_, manifest, copy->reader,
                  [this](BlockIndex block) { return on_unreadable(block); });
  swarm_->set_attributes(copy->record.attributes);
  copy_.emplace(context_, *swarm_, *progress_, *copy, report_copy);
  context_.report(event::Manifest{manifest});
  finder_->set_interest({.advertises = true});
  renew_link();
  browsers_.set_attributes(copy->record.attributes);
  browsers_.set_files({manifest, copy->reader, copy->selection});
  report_text(manifest, copy->record.attributes, copy->reader, [] {});
}

void ShareTransfer::perform(const net::work::Task& task) {
  if (const auto* const delivered = std::get_if<net::work::Delivered>(&task))
    return report_delivery(*delivered);
  if (const auto* const job = std::get_if<net::work::HashSlices>(&task))
    return server_->hash_slices(job->block);
  server_->read(std::get<net::work::Read>(task));
}

void ShareTransfer::renew_link() {
  if (swarm_ == nullptr || !context_.reachability.are_links_ready()) return;
  const ContentId& id = progress_->manifest()->id();
  const std::string link = context_.reachability.make_link(id, web_seeds_);
  if (std::exchange(link_, link) != link) context_.report(event::Link{link, to_hex(id.bytes)});
  if (const std::string warning = context_.reachability.take_warning(); !warning.empty())
    context_.notify(warning);
}

}  // namespace spate::app
