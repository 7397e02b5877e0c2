// Passes version records between the peers of published links, the DHT and the host.
#pragma once

#include "net/protocol/meeting/context.hpp"
#include "net/protocol/node/swarm_registry.hpp"
#include "net/protocol/versions/record_keeper.hpp"
#include "net/protocol/versions/version_control.hpp"

namespace spate::net {

/// The holders of a link meet in a *version swarm*, which has no blocks. Two peers that are in either that or
/// the swarm of the newest version join the other too, so whichever way they have met serves for both.
class VersionSwarms final : public VersionControl {
 public:
  /// The references must outlive it.
  VersionSwarms(Protocol& protocol, SwarmRegistry& swarms, MeetingContext& meetings)
      : protocol_(&protocol),
        swarms_(&swarms),
        meetings_(&meetings),
        keeper_(meetings.dht, meetings.random) {}

  void watch(const VersionKeys& keys, const std::optional<VersionRecord>& stored,
             std::function<void(const VersionNews&)> on_news) override;
  void announce(const VersionKeys& keys, const VersionRecord& record) override;
  /// Call it for any swarm that the node leaves.
  void forget(const ShareSecret& secret);

  /// Whether it is the secret of a version swarm, of which there has been no news yet.
  [[nodiscard]] bool awaits_news(const ShareSecret& secret) const;

  /// Takes any message, after the swarms have had it.
  void handle_message(Connection& from, const Message& message);
  void poll(TimePoint now);
  [[nodiscard]] TimePoint next_deadline() const {
    return meetings_->is_in_dht() ? keeper_.next_deadline() : kNever;
  }

  /// Call it before the swarm has the Refuse. A peer that refuses our version may have a newer one.
  void handle_refusal(Connection& from, Channel ours);

 private:
  /// Joins the version swarm of each link whose current version is the peer's share.
  void join_versions_of(const Peer& peer, Connection& from);
  struct Watch {
    VersionKeys keys;
    std::function<void(const VersionNews&)> on_news;
    std::optional<VersionRecord> highest;
    std::optional<VersionRecord> announced;
    bool has_news = false;

    void report(const std::optional<Address>& peer);
  };

  void handle_version(Connection& from, const Peer& peer, const message::Version& told);

  Protocol* protocol_;
  SwarmRegistry* swarms_;
  const MeetingContext* meetings_;
  RecordKeeper keeper_;
  std::map<ShareSecret, Watch> watches_;
};

}  // namespace spate::net
