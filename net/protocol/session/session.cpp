#include "net/protocol/session/session.hpp"

#include <utility>

#include "net/protocol/base/overloaded.hpp"
#include "net/protocol/congestion/trace.hpp"

namespace spate::net {
namespace {

/// Well inside the 30 s after which many NATs forget a UDP flow.
constexpr Duration kKeepAlive = 20s;
constexpr Duration kSilentAfter = 1s;
constexpr Duration kDeadAfter = 12s;
constexpr Duration kShortestProbeGap = 20ms;
constexpr Duration kLongestProbeGap = 1s;

constexpr std::size_t kPacketOverhead = kPacketHeaderSize + kTagSize;
constexpr std::size_t kChallengeDatagramSize = kPacketOverhead + 9;

// A peer that acknowledges too little would make these grow without end.
constexpr std::size_t kMaxControlBacklog = std::size_t{4} << 20U;
constexpr std::size_t kMaxUnsettledPackets = std::size_t{1} << 19U;

bool is_symbol(const Frame& frame) { return std::holds_alternative<frame::Symbol>(frame); }

bool wants_ack(const Frame& frame) {
  return is_symbol(frame) || std::holds_alternative<frame::Control>(frame) ||
         std::holds_alternative<frame::Ping>(frame);
}

}  // namespace

Session::Session(TimePoint now, Established established, WakeQueue<SessionId>& wakes, Random& random)
    : PeerSession(established.ours, established.keys.peer, established.route, now - established.began,
                  established.has_slice_hashes),
      wakes_(&wakes),
      random_(&random),
      peer_id_(established.theirs),
      role_(established.role),
      handshake_hash_(established.keys.handshake_hash),
      sealer_(established.suite, established.keys.send),
      opener_(established.suite, established.keys.receive),
      key_usage_(established.key_limits),
      finish_(std::move(established.finish)),
      heard_at_(now),
      clock_mask_(static_cast<std::uint32_t>(random.next())) {
  ping();
}

void Session::wake() {
  if (!std::exchange(awake_, true)) wakes_->wake(id_);
}

void Session::send(const Message& message) {
  if (state_ != State::kOpen) return;
  control_out_.push(message);
  if (control_out_.backlog() > kMaxControlBacklog) close();
  wake();
}

void Session::ping() {
  ping_due_ = true;
  wake();
}

void Session::close() {
  if (state_ == State::kOpen) state_ = State::kClosing;
  wake();
}

void Session::handle_packet(TimePoint now, const Route& route, MutableBytes datagram, Inbox& inbox) {
  if (state_ != State::kOpen || datagram.size() < kPacketOverhead) return;
  const auto number = static_cast<PacketNumber>(ByteReader(datagram.subspan(kDatagramHeaderSize)).fixed(4));
  const MutableBytes sealed = datagram.subspan(kPacketHeaderSize);
  if (!received_.is_new(number)) return;
  if (!opener_.open(number, datagram.first(kPacketHeaderSize), sealed)) {
    key_usage_.on_forgery();
    if (key_usage_.is_exhausted()) close();
    return;
  }
  key_usage_.on_opened(datagram.size());
  if (!parse_frames(sealed.first(sealed.size() - kTagSize), frames_)) return close();

  if (received_.is_newest(number)) notice_route(route, datagram.size());
  received_.add(now, number, std::ranges::any_of(frames_, wants_ack),
                static_cast<std::uint32_t>(std::ranges::count_if(frames_, is_symbol)));
  heard_at_ = now;
  confirmed_at_ = std::min(confirmed_at_, now);
  finish_.clear();
  if (route_after_finish_) move_to(*std::exchange(route_after_finish_, std::nullopt));
  wake();
  for (const Frame& frame : frames_) {
    if (!handle_frame(now, frame, inbox)) return close();
  }
}

bool Session::handle_frame(TimePoint now, const Frame& frame, Inbox& inbox) {
  bool is_valid = true;
  std::visit(Overloaded{
                 [](const frame::Ping&) {},
                 [&](const frame::Ack& ack) {
                   const std::optional<Feedback> feedback = sent_.on_ack(now, ack);
                   is_valid = feedback.has_value();
                   if (is_valid) on_acknowledged(now, *feedback);
                 },
                 [&](const frame::Control& chunk) { is_valid = control_in_.receive(chunk, inbox.messages); },
                 [&](const frame::Symbol& symbol) { inbox.symbols.push_back(symbol); },
                 [&](const frame::Challenge& challenge) { response_ = frame::Response{challenge.token}; },
                 [&](const frame::Response& response) {
                   if (candidate_ && candidate_->token == response.token) move_to(candidate_->route);
                 },
                 [&](const frame::Close&) { state_ = State::kClosed; },
             },
             frame);
  return is_valid;
}

void Session::on_acknowledged(TimePoint now, const Feedback& feedback) {
  pacer_.on_feedback(now, feedback);
  symbols_delivered_ += feedback.delivered.count;
  waiting_since_ = now;
  unanswered_probes_ = 0;
  responsive_ = true;
  if (const ControllerTrace* const trace = pacer_.policy().trace) {
    (*trace)(trace_line(now, static_cast<std::uint32_t>(id_), pacer_.state(), pacer_.in_flight()));
  }
}

void Session::notice_route(const Route& route, std::size_t size) {
  if (route.has_same_remote(route_)) {
    route_.local = route.local;
    return;
  }
  // Ignore a worse route while ours works: the peer has not yet moved to the better one. If we followed it
  // back, the two ends would swap routes for ever.
  if (route.carrier > route_.carrier && responsive_) return;
  if (!candidate_ || candidate_->route != route) candidate_ = Candidate{route, random_->next()};
  candidate_->credit += size;
}

void Session::move_to(const Route& route) {
  // The peer takes a Finish only by the route that the Hello came by.
  if (!finish_.empty()) {
    route_after_finish_ = route;
    return;
  }
  // A new port is a NAT's doing, and the path is the same. Anything else means a new path.
  if (route.remote.ip != route_.remote.ip || route.carrier != route_.carrier) {
    delay_ = DelayModel(delay_.round_trip());
    pacer_.restart(make_controller(delay_));
    sent_.forget_path();
  }
  route_ = route;
  has_moved_ = true;
  candidate_.reset();
  ping();
}

std::uint32_t Session::symbols_allowed(TimePoint now, std::size_t room) const {
  if (state_ != State::kOpen || !finish_.empty() || !pacer_.can_send(now)) return 0;
  // A bundle may exceed the window and the pacer's budget, because a shortened one would end the socket's
  // batch of equal datagrams.
  const bool may_bundle =
      room >= kMaxBundleSize && route_.carrier == Carrier::kUdp && pacer_.is_fast() && bundler_.allows(now);
  return may_bundle ? Bundler::kSymbols : 1;
}

void Session::load(const frame::Symbol& symbol) {
  write_frame(symbol, plaintext_);
  ++symbols_loaded_;
}

TimePoint Session::probe_deadline() const {
  if (sent_.empty()) return heard_at_ + kKeepAlive;
  const Duration timeout = delay_.timeout();
  const Duration gap =
      std::min(timeout * (1 << std::min(unanswered_probes_ / 2, 8)), std::max(timeout, kLongestProbeGap));
  if (unanswered_probes_ == 0 || pacer_.in_flight() == 0 || !responsive_) return asked_at_ + gap;
  // A transfer has stopped, perhaps for a fade. Frequent probes find the end of that soon after it comes.
  return asked_at_ + std::min(gap, std::max(kShortestProbeGap, (asked_at_ - waiting_since_) / 8));
}

void Session::run_timers(TimePoint now) {
  if (now >= sent_.loss_deadline()) pacer_.on_feedback(now, sent_.detect_losses(now));
  if (key_usage_.is_exhausted() || sent_.size() > kMaxUnsettledPackets) close();
  if (ping_due_ || now < probe_deadline()) return;

  ping_due_ = true;
  if (sent_.empty()) return;
  control_out_.resend_oldest();
  if (++unanswered_probes_ >= 3 && now - waiting_since_ >= kSilentAfter) {
    responsive_ = false;
    route_.local = {};  // Our own address may be what has changed.
    if (now - waiting_since_ >= kDeadAfter) close();
  }
}

std::optional<Outgoing> Session::poll_datagram(TimePoint now, MutableBytes buffer) {
  if (state_ == State::kClosed) return std::nullopt;
  run_timers(now);
  const std::uint32_t symbols = std::exchange(symbols_loaded_, 0);
  if (symbols > 0) {
    pacer_.on_sent(now, symbols);
  } else if (const std::optional<Outgoing> challenge = poll_challenge(now, buffer)) {
    return challenge;
  }

  const bool ack_due = now >= received_.ack_deadline(delay_.round_trip());
  if (symbols == 0 && !ack_due && !ping_due_ && !response_ && state_ == State::kOpen &&
      !control_out_.has_due()) {
    return std::nullopt;
  }

  // Two bytes are kept for a Ping and a Close.
  const std::size_t limit =
      (symbols > 1 ? kMaxBundleSize : kMaxSessionDatagramSize) - finish_.size() - kPacketOverhead - 2;
  if (response_) write_frame(*std::exchange(response_, std::nullopt), plaintext_);
  SentPackets::Packet packet{.sent_at = now, .symbols = symbols};
  packet.chunks = control_out_.write(plaintext_, limit, sent_.has_lost_any() || received_.has_seen_gaps());
  // An early acknowledgement is free in a control packet, but would make a symbol's packet an odd size,
  // which breaks a batch.
  if (ack_due || (symbols == 0 && received_.ack_deadline({}) != kNever)) write_ack(now, limit);

  packet.awaits_ack = symbols > 0 || packet.chunks.mask != 0;
  if (std::exchange(ping_due_, false) && !std::exchange(packet.awaits_ack, true)) {
    write_frame(frame::Ping{}, plaintext_);
  }
  if (state_ == State::kClosing) {
    write_frame(frame::Close{}, plaintext_);
    state_ = State::kClosed;
  }
  return Outgoing{route_, seal(packet, buffer)};
}

std::optional<Outgoing> Session::poll_challenge(TimePoint now, MutableBytes buffer) {
  // No timer is needed: as long as the peer is at that address, its own probes keep waking us.
  if (!candidate_ || candidate_->credit < kChallengeDatagramSize || now < candidate_->next_challenge) {
    return std::nullopt;
  }
  candidate_->credit -= kChallengeDatagramSize;
  candidate_->next_challenge = now + delay_.round_trip() / 2;
  write_frame(frame::Challenge{candidate_->token}, plaintext_);
  return Outgoing{candidate_->route, seal({.sent_at = now}, buffer)};
}

void Session::write_ack(TimePoint now, std::size_t limit) {
  frame::Ack ack = received_.make_ack(now);
  ack.received_at += clock_mask_;
  const std::size_t before = plaintext_.size();
  write_frame(std::move(ack), plaintext_);
  if (plaintext_.size() > limit) {
    plaintext_.resize(before);  // It is still due, and gets the next packet.
  } else {
    received_.on_ack_sent();
  }
}

std::size_t Session::seal(const SentPackets::Packet& packet, MutableBytes buffer) {
  const std::uint64_t number = sent_.next_number();
  if (packet.awaits_ack) {
    if (sent_.empty()) waiting_since_ = packet.sent_at;
    asked_at_ = packet.sent_at;
  }
  sent_.add(packet);

  header_ = finish_;
  write_header({DatagramType::kPacket, peer_id_}, header_);
  ByteWriter(header_).fixed(number, 4);
  std::ranges::copy(header_, buffer.begin());
  sealer_.seal(number, ByteView(header_).last(kPacketHeaderSize), plaintext_, buffer.subspan(header_.size()));
  const std::size_t size = header_.size() + plaintext_.size() + kTagSize;
  key_usage_.on_sealed(size);
  plaintext_.clear();
  return size;
}

void Session::sleep(bool has_symbols) {
  awake_ = false;
  const bool waits_for_pacer = has_symbols && finish_.empty();
  wakes_->schedule(id_, std::min({received_.ack_deadline(delay_.round_trip()), sent_.loss_deadline(),
                                  probe_deadline(), waits_for_pacer ? pacer_.next_send_time() : kNever}));
}

}  // namespace spate::net
