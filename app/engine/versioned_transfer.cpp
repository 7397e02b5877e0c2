#include "app/engine/versioned_transfer.hpp"

#include <utility>

namespace spate::app {
namespace {

/// Each costs a write to the database, and peers can make up any number of addresses.
constexpr std::size_t kMostPeersRemembered = 256;

}  // namespace

VersionedTransfer::VersionedTransfer(Context context, net::Node& node) : Transfer(std::move(context), node) {}

bool VersionedTransfer::join_versions(LinkState link, const std::vector<PeerName>& peers) {
  link_ = std::move(link);
  if (!join(net::version_secret_of(link_.keys), std::nullopt, peers)) return false;
  highest_heard_ = link_.record ? link_.record->item.sequence : 0;
  node().versions().watch(link_.keys, link_.record,
                          [this, post = tasks_.poster()](const net::VersionNews& news) {
                            post([this, news] { take_news(news); });
                          });
  // They may be waiting for us at an address that we no longer have.
  for (const std::string& peer : link_.peers) {
    if (const auto address = net::Address::parse(peer); address && context_.socket.can_reach(address->ip))
      swarm_->add_address(*address, net::PeerAddresses::Origin::kDiscovery);
  }
  return true;
}

void VersionedTransfer::announce() {
  if (link_.record) node().versions().announce(link_.keys, *link_.record);
}

void VersionedTransfer::take_news(const net::VersionNews& news) {
  if (news.peer) remember(*news.peer);
  const std::int64_t sequence = news.highest.item.sequence;
  if (std::exchange(highest_heard_, sequence) == sequence && has_news_) return;
  // Nothing acts on a record until it is stored, so that no crash can take us back to an earlier one.
  tasks_.run(
      context_.workers.database,
      [database = link_.database, sequence, record = news.highest.encode()] {
        return database->store_record(sequence, record);
      },
      [this, record = news.highest](const Result<>& stored) {
        if (!stored) return fail(stored.error());
        const bool is_newer = !link_.record || link_.record->item.sequence < record.item.sequence;
        if (is_newer) link_.record = record;
        has_news_ = true;
        on_news(is_newer);
      });
}

void VersionedTransfer::remember(const net::Address& peer) {
  if (remembered_.size() == kMostPeersRemembered || !remembered_.insert(peer).second) return;
  tasks_.run(
      context_.workers.database,
      [database = link_.database, address = peer.to_string()] { return database->store_peer(address); },
      [](const Result<>& /*is_only_a_hint*/) {});
}

Context VersionedTransfer::context_for_current() {
  Context context = context_;
  context.report = [this, generation = generation_, post = tasks_.poster()](const Event& event) {
    post([this, generation, event] {
      if (generation == generation_) take_event(event);
    });
  };
  context.ticket = std::make_shared<std::array<WaitGroup::Ticket, 2>>(
      std::array{context_.ticket, current_locks_.ticket()});
  context.reports_changes = false;
  return context;
}

void VersionedTransfer::adopt(std::unique_ptr<Transfer> transfer) {
  current_ = std::move(transfer);
  current_->set_limits(current_limits_);
  if (current_watches_deliveries_) current_->watch_deliveries();
  open_to_browsers();
  announce();
}

void VersionedTransfer::take_event(const Event& event) {
  if (std::holds_alternative<event::Link>(event)) return;
  const auto* const browsers = std::get_if<event::Browsers>(&event);
  if (browsers == nullptr || std::exchange(browser_url_, browsers->url) != browsers->url) on_event(event);
}

void VersionedTransfer::retire_current(std::function<void()> then) {
  if (!current_) return then();
  is_retiring_ = true;
  ++generation_;
  const auto post = tasks_.poster();
  std::exchange(current_locks_, {}).when_empty([post, then = std::move(then)] { post(then); });
  current_->stop([this, post] {
    post([this] {
      earlier_symbols_sent_ += current_->status().swarm.symbols_sent;
      current_.reset();
      is_retiring_ = false;
    });
  });
}

const std::shared_ptr<ContentProgress>& VersionedTransfer::contents() const {
  return current_ ? current_->contents() : progress_;
}

std::vector<net::BlockFill> VersionedTransfer::fills() const {
  return current_ ? current_->fills() : std::vector<net::BlockFill>();
}

TransferStatus VersionedTransfer::status() const {
  TransferStatus status = current_ ? current_->status() : Transfer::status();
  if (phase_ == TransferStatus::Phase::kFailed) status.phase = phase_;
  status.swarm.symbols_sent += earlier_symbols_sent_;
  status.version = version_;
  return status;
}

void VersionedTransfer::set_limits(const net::Limits& limits) {
  current_limits_ = limits;
  if (current_) current_->set_limits(limits);
}

void VersionedTransfer::set_priorities(const FilePriorities& priorities) {
  if (current() != nullptr) current_->set_priorities(priorities);
}

void VersionedTransfer::watch_deliveries() {
  current_watches_deliveries_ = true;
  if (current_) current_->watch_deliveries();
}

void VersionedTransfer::serve_browsers(std::shared_ptr<browser::Server> server) {
  if (server == browser_server_) return;
  context_.workers.general.dispose_of(std::exchange(browser_server_, std::move(server)));
  browser_token_.clear();
  browser_url_.clear();
  open_to_browsers();
}

void VersionedTransfer::open_to_browsers() {
  if (current() == nullptr) return;
  if (!browser_server_) return current_->serve_browsers(nullptr);
  browser_token_ = current_->browsers().open(browser_server_, browser_token_);
}

void VersionedTransfer::stop(const std::function<void()>& done) {
  serve_browsers(nullptr);
  Transfer::stop([] {});
  current_ ? current_->stop(done) : done();
}

}  // namespace spate::app
