#include "app/engine/transfer.hpp"

#include <utility>

#include "storage/manifest/attributes.hpp"
#include "storage/share/text.hpp"

namespace spate::app {

Transfer::Transfer(Context context, net::Node& node)
    : context_(std::move(context)),
      browsers_(context_, {.on_wanted = [this](const net::BlockSet& blocks) { set_urgent(blocks); },
                           .on_unreadable = [this](BlockIndex block) { on_unreadable(block); }}),
      tasks_(context_.loop),
      node_(&node) {}

bool Transfer::join(const ShareSecret& secret, std::optional<net::FetchPolicy> policy,
                    const std::vector<PeerName>& peers) {
  swarm_ = node_->join(secret, policy, *this);
  if (swarm_ == nullptr) {
    fail({"this share has already been added"});
    return false;
  }
  swarm_->set_limits(limits_);
  if (watches_deliveries_) swarm_->watch_deliveries();
  finder_.emplace(context_, secret, *swarm_);
  for (const PeerName& peer : peers) finder_->add(peer, net::PeerAddresses::Origin::kUser);
  return true;
}

TransferStatus Transfer::status() const {
  return {phase_, name_, copy_ ? copy_->size() : job_.total(), copy_ ? copy_->intact_size() : job_.done(),
          swarm_ != nullptr ? swarm_->status(context_.loop.now()) : last_swarm_};
}

std::vector<net::BlockFill> Transfer::fills() const {
  return swarm_ != nullptr ? swarm_->fills() : std::vector<net::BlockFill>{};
}

void Transfer::set_limits(const net::Limits& limits) {
  if (std::exchange(limits_, limits) != limits && swarm_ != nullptr) swarm_->set_limits(limits);
}

void Transfer::watch_deliveries() {
  if (!std::exchange(watches_deliveries_, true) && swarm_ != nullptr) swarm_->watch_deliveries();
}

void Transfer::serve_browsers(std::shared_ptr<browser::Server> server) {
  server ? void(browsers_.open(std::move(server))) : browsers_.close();
}

void Transfer::stop(const std::function<void()>& done) {
  tasks_.cancel();
  finder_.reset();
  browsers_.stop();
  server_.reset();
  copy_.reset();
  if (swarm_ != nullptr) {
    last_swarm_ = swarm_->status(context_.loop.now());
    node_->leave(context_.loop.now(), *std::exchange(swarm_, nullptr));
  }
  done();
}

void Transfer::fail(const Error& error) {
  if (std::exchange(phase_, TransferStatus::Phase::kFailed) == TransferStatus::Phase::kFailed) return;
  stop([this, error] { context_.report(event::Failed{error}); });
}

void Transfer::report_text(std::shared_ptr<const storage::Manifest> manifest, Bytes attributes,
                           std::shared_ptr<storage::BlockReader> reader, std::function<void()> then) {
  if (!reader || !storage::Attributes::can_be_text(*manifest)) return then();
  tasks_.run(
      context_.workers.general,
      [manifest = std::move(manifest), attributes = std::move(attributes), reader = std::move(reader)] {
        return storage::read_text(*manifest, attributes, *reader);
      },
      [this, then = std::move(then)](const std::optional<std::string>& text) {
        if (text) context_.report(event::Text{*text});
        then();
      });
}

bool Transfer::on_unreadable(BlockIndex block) {
  if (copy_) copy_->on_unreadable(block);
  return copy_.has_value();
}

Observer Transfer::observe() {
  return job_.begin(tasks_, [this](const std::string& notice) { context_.notify(notice); });
}

}  // namespace spate::app
