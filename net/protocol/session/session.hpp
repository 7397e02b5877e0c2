// An encrypted session with one peer: reliable messages and unreliable, paced symbols over datagrams.
#pragma once

#include <utility>

#include "net/protocol/base/protocol.hpp"
#include "net/protocol/base/random.hpp"
#include "net/protocol/base/wake_queue.hpp"
#include "net/protocol/congestion/pacer.hpp"
#include "net/protocol/crypto/noise.hpp"
#include "net/protocol/session/key_usage.hpp"
#include "net/protocol/session/peer_session.hpp"
#include "net/protocol/session/received_packets.hpp"
#include "net/protocol/session/sent_packets.hpp"
#include "net/protocol/wire/datagram.hpp"

namespace spate::net {

/// What a handshake hands to its session.
struct Established {
  Role role{};
  SessionId ours{};
  SessionId theirs{};
  SessionKeys keys;
  CipherSuite suite{};
  Route route;
  TimePoint began;  ///< When the Hello was first sent or answered.
  Bytes finish;     ///< The initiator's last handshake message, still to be sent.
  KeyLimits key_limits;
  bool has_slice_hashes = false;
};

/// What one packet brought. The symbols point into its datagram.
struct Inbox {
  std::vector<frame::Symbol> symbols;
  std::vector<Message> messages;
};

/// A session knows nothing of shares or blocks. It adds itself to `wakes` when it has something new to send.
class Session final : public PeerSession {
 public:
  Session(TimePoint now, Established established, WakeQueue<SessionId>& wakes, Random& random);

  [[nodiscard]] Role role() const { return role_; }
  [[nodiscard]] const Digest& handshake_hash() const { return handshake_hash_; }

  /// When the peer was first heard on this session, or kNever.
  [[nodiscard]] TimePoint confirmed_at() const { return confirmed_at_; }

  [[nodiscard]] bool is_open() const { return state_ == State::kOpen; }
  [[nodiscard]] bool is_closed() const { return state_ == State::kClosed; }
  /// If so, it closes itself, and the pair needs a new handshake to go on.
  [[nodiscard]] bool has_exhausted_keys() const { return key_usage_.is_exhausted(); }

  /// Appends what a Packet datagram holds to `inbox`, or nothing if it is damaged or a replay.
  void handle_packet(TimePoint now, const Route& route, MutableBytes datagram, Inbox& inbox);

  /// Takes a route on which the peer has just answered a Hello. The peer follows when our packets come by it.
  void move_to(const Route& route);
  /// Whether the route has changed since the last call.
  [[nodiscard]] bool take_moved() { return std::exchange(has_moved_, false); }

  void send(const Message& message) override;
  void ping() override;
  void wake() override;

  /// Sends what is waiting and one Close frame, and then counts as closed.
  void close();

  void set_policy(const SendPolicy& policy) { pacer_.set_policy(policy); }
  [[nodiscard]] const ControllerState& congestion() const { return pacer_.state(); }

  /// How many symbols were acknowledged since the last call.
  [[nodiscard]] double take_symbols_delivered() { return std::exchange(symbols_delivered_, 0); }

  /// How many symbols the next datagram may take, if it is written to a buffer of `room` bytes.
  [[nodiscard]] std::uint32_t symbols_allowed(TimePoint now, std::size_t room) const;
  /// Copies a symbol for the next datagram, which must then be polled for at once.
  void load(const frame::Symbol& symbol);

  /// Makes a datagram if a symbol is loaded, or there is anything else to say.
  [[nodiscard]] std::optional<Outgoing> poll_datagram(TimePoint now, MutableBytes buffer);

  /// Puts the session in `wakes` for its next deadline, once poll_datagram has returned nothing.
  void sleep(bool has_symbols);

 private:
  /// An address that the peer seems to have moved to.
  struct Candidate {
    Route route;
    std::uint64_t token = 0;
    std::size_t credit = 0;  ///< Bytes received from it, less those sent to it.
    TimePoint next_challenge;
  };

  [[nodiscard]] bool handle_frame(TimePoint now, const Frame& frame, Inbox& inbox);
  void on_acknowledged(TimePoint now, const Feedback& feedback);
  void notice_route(const Route& route, std::size_t size);
  void run_timers(TimePoint now);
  [[nodiscard]] TimePoint probe_deadline() const;
  [[nodiscard]] std::optional<Outgoing> poll_challenge(TimePoint now, MutableBytes buffer);
  void write_ack(TimePoint now, std::size_t limit);
  [[nodiscard]] std::size_t seal(const SentPackets::Packet& packet, MutableBytes buffer);

  WakeQueue<SessionId>* wakes_;
  Random* random_;
  SessionId peer_id_;
  Role role_;
  Digest handshake_hash_;
  Cipher sealer_;
  Cipher opener_;
  KeyUsage key_usage_;
  Bytes finish_;  ///< Goes before each packet until the peer is heard, so it needs no timer of its own.
  std::optional<Route> route_after_finish_;
  std::optional<Candidate> candidate_;
  std::optional<frame::Response> response_;

  Pacer pacer_{make_controller(delay_)};
  ControlSender control_out_;
  ControlReceiver control_in_;
  Bundler bundler_;
  SentPackets sent_{control_out_, bundler_, delay_};
  ReceivedPackets received_;

  bool awake_ = false;
  bool ping_due_ = false;
  bool has_moved_ = false;
  int unanswered_probes_ = 0;
  double symbols_delivered_ = 0;
  TimePoint confirmed_at_ = kNever;
  TimePoint heard_at_;
  TimePoint asked_at_;        ///< When the last packet that wants an acknowledgement left.
  TimePoint waiting_since_;   ///< Since when we have been waiting for an acknowledgement.
  std::uint32_t clock_mask_;  ///< Added to our timestamps, so that they do not reveal our clock.

  Bytes plaintext_;  ///< Of the next packet.
  std::uint32_t symbols_loaded_ = 0;

  // Kept between packets only for their capacity.
  Bytes header_;
  std::vector<Frame> frames_;
};

}  // namespace spate::net
