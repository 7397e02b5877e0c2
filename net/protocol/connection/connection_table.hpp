// Keeps one connection a peer: routes datagrams to handshakes and sessions, and settles duplicates.
#pragma once

#include <deque>
#include <set>

#include "net/protocol/api/status.hpp"
#include "net/protocol/connection/connection.hpp"
#include "net/protocol/session/handshaker.hpp"

namespace spate::net {

class ConnectionTable {
 public:
  /// How a dial ended.
  struct DialResult {
    Route route;
    std::optional<PeerKey> key;        ///< Whom we have a connection with there, if anybody.
    Stall failure = Stall::kNoAnswer;  ///< Otherwise, why not. Reaching ourselves counts as no answer.
    bool is_silent = false;            ///< No Reply came, so another route may do better.
  };

  ConnectionTable(const KeyPair& identity, Random& random, const KeyLimits& key_limits = {});

  /// Ends in a DialResult. If it finds a peer whose session has a worse carrier, that session moves here.
  void dial(TimePoint now, const Route& route) { handshaker_.dial(now, route); }
  [[nodiscard]] std::optional<DialResult> poll_dial_result();

  /// Returns the connection whose packet this was, if any, with what it held in `inbox`.
  [[nodiscard]] Connection* handle_datagram(TimePoint now, const Route& route, MutableBytes datagram,
                                            Inbox& inbox);

  [[nodiscard]] std::optional<Outgoing> poll_handshakes(TimePoint now, MutableBytes buffer);

  /// A connection that should be polled. If that leaves it closed, erase it.
  [[nodiscard]] Connection* pop_due(TimePoint now);
  void requeue(TimePoint now, Connection& connection) { wakes_.schedule(connection.session().id(), now); }
  void erase(Connection& connection);
  [[nodiscard]] TimePoint next_deadline() const {
    return std::min(wakes_.next(), handshaker_.next_deadline());
  }

  [[nodiscard]] const PeerKey& own_key() const { return name_; }
  /// It changes whenever a session is made, or a dial moves one to a better carrier.
  [[nodiscard]] std::uint64_t sessions_made() const { return sessions_made_; }

  [[nodiscard]] Connection* find(SessionId id) const;
  [[nodiscard]] Connection* find(const PeerKey& key) const;
  /// These two find only a session that is responsive. A relayed one is at no address.
  [[nodiscard]] Connection* find_at(const Address& address) const;
  [[nodiscard]] Connection* find_by_short_id(const ShortPeerId& short_id) const;
  [[nodiscard]] const std::map<SessionId, std::unique_ptr<Connection>>& all() const { return connections_; }

  /// Returns whether the ban is new. Only the latest few thousand bans are remembered.
  bool ban(const PeerKey& key);
  [[nodiscard]] bool is_banned(const PeerKey& key) const { return banned_.contains(key); }

  /// What every peer is told when it connects.
  void set_pace(const message::Pace& pace);

 private:
  void establish(TimePoint now, Established established);
  [[nodiscard]] bool should_replace(const Session& existing, const Established& fresh) const;
  [[nodiscard]] bool make_room();

  PeerKey name_;
  Random* random_;
  KeyLimits key_limits_;
  Handshaker handshaker_;
  WakeQueue<SessionId> wakes_;
  std::map<SessionId, std::unique_ptr<Connection>> connections_;
  std::map<PeerKey, Connection*> by_key_;
  std::set<PeerKey> banned_;
  std::deque<PeerKey> banned_in_order_;
  std::deque<DialResult> results_;
  message::Pace pace_;
  std::uint64_t sessions_made_ = 0;
};

}  // namespace spate::net
