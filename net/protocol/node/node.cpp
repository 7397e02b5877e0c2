#include "net/protocol/node/node.hpp"

#include "net/protocol/handover/handovers.hpp"
#include "net/protocol/node/joined_swarm.hpp"
#include "net/protocol/node/version_swarms.hpp"

namespace spate::net {
namespace {

/// A session sends up to this many datagrams in a row, which is about one batch of the socket's.
constexpr int kDatagramsPerBurst = 60;
constexpr Duration kCacheReviewPeriod = 15s;

class NodeImpl final : public Node {
 public:
  NodeImpl(const NodeOptions& options, Random random)
      : random_(std::move(random)),
        downlink_{.memory = options.download_memory},
        uplink_(options.trace),
        cache_(options.upload_memory, work_, load_budget_),
        connections_(KeyPair::from_secret(options.identity), random_, options.key_limits),
        nat_(connections_, random_, options.has_tcp),
        swarms_({random_, work_, swarm_wakes_, downlink_, slots_, slice_tables_}, connections_, nat_),
        handovers_(*this, connections_, nat_, random_),
        meetings_(connections_, nat_, random_,
                  {std::bind_front(&NodeImpl::needs_sharer, this), std::bind_front(&NodeImpl::on_met, this)}),
        versions_(*this, swarms_, meetings_.context()) {
    NodeImpl::set_limits(options.limits);
  }

  void handle_datagram(TimePoint now, const Route& route, MutableBytes datagram) override {
    inbox_.symbols.clear();
    inbox_.messages.clear();
    Connection* const connection = connections_.handle_datagram(now, route, datagram, inbox_);
    if (connection == nullptr) {
      meetings_.handle_datagram(now, route, datagram);
      if (const std::optional<Route> relayed = nat_.handle_datagram(now, route, datagram)) {
        handle_datagram(now, *relayed, datagram.subspan(kDatagramHeaderSize));
      }
      return;
    }
    for (const Message& message : inbox_.messages) {
      if (std::holds_alternative<message::Refuse>(message.body))
        versions_.handle_refusal(*connection, message.channel);
      handle_own_message(now, *connection, message.body);
    }
    swarms_.deliver(now, *connection, inbox_);
    for (const Message& message : inbox_.messages) versions_.handle_message(*connection, message);
  }

  std::optional<Outgoing> poll_datagram(TimePoint now, MutableBytes buffer) override {
    std::optional<Outgoing> outgoing = next_datagram(now, buffer);
    while (outgoing && outgoing->route.carrier == Carrier::kRelay && !nat_.wrap(now, *outgoing, buffer)) {
      outgoing = next_datagram(now, buffer);
    }
    if (outgoing) uplink_.charge(now, *outgoing);
    return outgoing;
  }

  std::optional<SocketChange> poll_socket_change() override { return meetings_.poll_socket_change(); }

  TimePoint next_deadline() const override {
    return std::min({connections_.next_deadline(), nat_.next_deadline(), meetings_.next_deadline(),
                     handovers_.next_deadline(), versions_.next_deadline(), swarm_wakes_.next(),
                     uplink_.next_deadline(), load_budget_.next_deadline(), next_slots_poll_,
                     next_cache_review_});
  }

  SwarmHandle* join(const ShareSecret& secret, std::optional<FetchPolicy> policy,
                    WorkHandler& handler) override {
    Swarm* const swarm = swarms_.add_share(secret, policy);
    if (swarm == nullptr) return nullptr;
    const JoinedSwarm::NodeParts parts{*this, swarms_, connections_, cache_, meetings_, work_};
    return &joined_.try_emplace(swarm->id(), parts, *swarm, handler).first->second;
  }

  void leave(TimePoint now, SwarmHandle& swarm) override {
    const SwarmId id = static_cast<JoinedSwarm&>(swarm).id();
    joined_.erase(id);
    versions_.forget(swarms_.swarm(id).secret());
    swarms_.remove_share(now, id);
    cache_.drop(id);
    slice_tables_.drop(id);
    std::erase_if(work_, [&](const Work& work) { return work.share == id; });
    wake_driver();
  }

  void dispatch_work() override {
    while (!work_.empty()) {
      const Work work = std::move(work_.front());
      work_.pop_front();
      joined_.at(work.share).handler().perform(work.task);
    }
  }

  void set_relays(TimePoint now, const std::vector<Address>& relays) override {
    nat_.set_relays(now, relays);
    wake_driver();
  }

  void set_relaying(TimePoint now, const std::optional<RelayLimits>& limits) override {
    nat_.relay().set_limits(now, limits);
    wake_driver();
  }

  NatStatus nat_status(TimePoint now) const override {
    NatStatus status = nat_.report(now);
    meetings_.report(status);
    return status;
  }

  void set_up_meetings(const MeetingSetup& setup) override {
    meetings_.set_up(setup);
    handovers_.set_own_addresses(setup.own_addresses);
    wake_driver();
  }

  void set_meeting_role(TimePoint now, const ShareSecret& subject, MeetingRole role) override {
    meetings_.set_role(now, subject, role);
    wake_driver();
  }

  void add_sharer(const ShareSecret& subject, const ShortPeerId& sharer) override {
    meetings_.add_sharer(subject, sharer);
    wake_driver();
  }

  MeetingStatus meeting_status(const ShareSecret& subject) const override {
    return meetings_.status(subject);
  }

  HandoverControl& handovers() override { return handovers_; }
  VersionControl& versions() override { return versions_; }

  void set_limits(const Limits& limits) override {
    uplink_.set_limits(limits);
    load_budget_.set_up_limit(limits.up);
    nat_.relay().set_up_limit(limits.up);
    downlink_.limit.reset();
    if (limits.down) downlink_.limit.emplace(*limits.down);
    // No one source may send faster than the limit, even when its lanes have piled up.
    const double pace = limits.down ? limits.down->bytes_per_second() * 1.05 : 0;
    connections_.set_pace({static_cast<std::uint64_t>(pace), limits.background});
    wake_driver();
  }

  void set_clock_offset(Duration offset) override { uplink_.set_clock_offset(offset); }

  void close() override {
    // A relayed session's goodbye must leave while there is still a session with its relay.
    for (const bool relayed : {true, false}) {
      for (const auto& [id, connection] : connections_.all()) {
        Session& session = connection->session();
        if ((session.route().carrier == Carrier::kRelay) == relayed) session.close();
      }
    }
    wake_driver();
  }

 private:
  /// Handles a message that is neither about a share nor about reaching a peer, and ignores any other.
  void handle_own_message(TimePoint now, Connection& from, const Message::Body& body) {
    if (const auto* const pace = std::get_if<message::Pace>(&body)) {
      from.flow().pace = *pace;
      uplink_.apply_policy(now, from.flow());
    } else if (const auto* const post = std::get_if<message::Post>(&body)) {
      meetings_.handle_post(now, from, *post);
    } else if (from.session().is_open()) {
      handovers_.handle_message(now, from.session(), body);
    }
  }

  [[nodiscard]] bool needs_sharer(TimePoint now, const ShareSecret& subject) const {
    if (versions_.awaits_news(subject)) return true;
    const Swarm* const swarm = swarms_.find(subject);
    return swarm != nullptr ? swarm->needs_source(now) : handovers_.request_at(subject) != nullptr;
  }

  void on_met(const ShareSecret& subject, Connection& connection) {
    if (Swarm* const swarm = swarms_.find(subject)) swarms_.join_once(*swarm, connection);
    if (CodeRequest* const request = handovers_.request_at(subject)) request->try_peer(connection.session());
  }

  std::optional<Outgoing> next_datagram(TimePoint now, MutableBytes buffer) {
    while (true) {
      if (sending_ != nullptr) {
        if (std::optional<Outgoing> outgoing = poll_sender(now, buffer)) return outgoing;
      }
      run_timers(now);
      if (std::optional<Outgoing> outgoing = connections_.poll_handshakes(now, buffer)) return outgoing;
      if (std::optional<Outgoing> outgoing = nat_.poll_datagram(now, buffer)) return outgoing;
      if (std::optional<Outgoing> outgoing = meetings_.poll_datagram(now, buffer)) return outgoing;
      sending_ = connections_.pop_due(now);
      sent_in_burst_ = 0;
      if (sending_ == nullptr) return std::nullopt;
      if (sending_->session().take_moved()) {
        nat_.on_moved(*sending_);
        swarms_.locate(*sending_);
      }
    }
  }

  /// Returns the next datagram of the current burst from `sending_`. Returning nothing ends the burst.
  std::optional<Outgoing> poll_sender(TimePoint now, MutableBytes buffer) {
    if (sent_in_burst_++ == kDatagramsPerBurst) {
      connections_.requeue(now, *sending_);
    } else if (std::optional<Outgoing> outgoing = sending_->poll_datagram(now, buffer, uplink_, cache_)) {
      return outgoing;
    } else if (sending_->session().is_closed()) {
      swarms_.drop(now, *sending_);
      nat_.forget(now, *sending_);
      uplink_.remove(sending_->flow());
      load_budget_.remove(sending_->load_account());
      connections_.erase(*sending_);
    }
    sending_ = nullptr;
    return std::nullopt;
  }

  void run_timers(TimePoint now) {
    meetings_.poll(now);
    handovers_.poll(now);
    versions_.poll(now);
    swarms_.poll(now);
    uplink_.poll(now);
    load_budget_.poll(now);
    if (now >= next_slots_poll_ || (next_slots_poll_ == kNever && slots_.has_waiters())) {
      next_slots_poll_ =
          slots_.poll(now, std::max(uplink_.limited_at(), cache_.full_at()), uplink_.peak_rate());
    }
    if (now >= next_cache_review_) next_cache_review_ = cache_.expire(now);
    if (next_cache_review_ == kNever && !cache_.empty()) next_cache_review_ = now + kCacheReviewPeriod;
  }

  Random random_;
  WorkQueue work_;
  WakeQueue<SwarmId> swarm_wakes_;
  Downlink downlink_;
  Uplink uplink_;
  UploadSlots slots_;
  LoadBudget load_budget_;
  BlockCache cache_;
  SliceTableCache slice_tables_;
  ConnectionTable connections_;
  NatTraversal nat_;
  SwarmRegistry swarms_;
  Handovers handovers_;
  Meetings meetings_;
  VersionSwarms versions_;
  std::map<SwarmId, JoinedSwarm> joined_;

  Inbox inbox_;
  Connection* sending_ = nullptr;
  int sent_in_burst_ = 0;

  TimePoint next_slots_poll_ = kNever;
  TimePoint next_cache_review_ = kNever;
};

}  // namespace

std::unique_ptr<Node> Node::create(const NodeOptions& options, Random random) {
  return std::make_unique<NodeImpl>(options, std::move(random));
}

}  // namespace spate::net
