#include "net/protocol/session/handshaker.hpp"

namespace spate::net {
namespace {

constexpr std::uint32_t kFeatureAesGcm = 1;
constexpr std::uint32_t kFeatureSliceHashes = 2;

/// The type, the sender's session id and the version.
constexpr std::size_t kHelloHeaderSize = kDatagramHeaderSize + 1;

/// The wait after each Hello. The first are short, because a Hello is cheap and a lost one delays all else.
constexpr std::array<Duration, 9> kHelloGaps{100ms, 100ms, 150ms, 250ms, 400ms, 600ms, 1s, 1s, 1500ms};

/// TCP loses nothing, but the first Hello may find no listener yet, or a responder that is over its budget.
constexpr std::array<Duration, 2> kHelloGapsOnTcp{2s, 2300ms};

// Answering a Hello takes three X25519 operations, and keeps about 600 bytes.
constexpr double kHellosPerSecond = 1000;
constexpr double kHelloBurst = 500;
constexpr std::size_t kMaxAnswered = 2048;
constexpr Duration kAnsweredLifetime = 10s;

/// `common` are the feature bits that both sides have set.
Established with_features(std::uint64_t common, Established established) {
  established.suite =
      (common & kFeatureAesGcm) != 0 ? CipherSuite::kAes256Gcm : CipherSuite::kChaCha20Poly1305;
  established.has_slice_hashes = (common & kFeatureSliceHashes) != 0;
  return established;
}

Outgoing copy_out(const Route& route, ByteView datagram, MutableBytes buffer) {
  std::ranges::copy(datagram, buffer.begin());
  return {route, datagram.size()};
}

}  // namespace

Handshaker::Handshaker(KeyPair identity, Random& random, std::function<bool(SessionId)> is_taken,
                       std::uint32_t features)
    : identity_(std::move(identity)),
      random_(&random),
      is_taken_(std::move(is_taken)),
      features_(features),
      hello_budget_(kHellosPerSecond, kHelloBurst) {}

std::uint32_t Handshaker::supported_features() {
  return (Cipher::is_available(CipherSuite::kAes256Gcm) ? kFeatureAesGcm : 0) | kFeatureSliceHashes;
}

SessionId Handshaker::new_id() {
  while (true) {
    const auto id = static_cast<SessionId>(random_->next());
    if (!dialled_.contains(id) && !answered_.contains(id) && !is_taken_(id)) return id;
  }
}

NoiseHandshake Handshaker::start_noise(Role role, ByteView hello) {
  // The Hello's readable header is in the prologue, so that tampering with it fails the handshake.
  Bytes prologue{'s', 'p', 'a', 't', 'e'};
  ByteWriter(prologue).bytes(hello.first(kHelloHeaderSize));
  return {role, CipherSuite::kChaCha20Poly1305, prologue, identity_,
          KeyPair::from_secret({random_->array<32>()})};
}

void Handshaker::dial(TimePoint now, const Route& route) {
  if (std::ranges::any_of(dialled_,
                          [&](const auto& entry) { return entry.second.route.has_same_remote(route); })) {
    return;
  }

  const SessionId id = new_id();
  Bytes hello;
  write_header({DatagramType::kHello, id}, hello);
  hello.push_back(kProtocolVersion);
  NoiseHandshake noise = start_noise(Role::kInitiator, hello);
  if (!noise.write(Bytes(kHelloSize - kHelloHeaderSize - sizeof(PeerKey)), hello)) return;
  dialled_.emplace(id, Pending{std::move(noise), route, std::move(hello), now});
  timers_.wake(id);
}

std::optional<Established> Handshaker::handle_datagram(TimePoint now, const Route& route,
                                                       const DatagramHeader& header, ByteView datagram) {
  if (header.type == DatagramType::kReply) return handle_reply(route, header.session, datagram);
  if (header.type == DatagramType::kFinish) return handle_finish(route, header.session, datagram);
  if (header.type == DatagramType::kHello) handle_hello(now, route, header.session, datagram);
  // Anyone on the path can forge this, so it only explains a failure and never causes one.
  if (const auto dial = dialled_.find(header.session);
      header.type == DatagramType::kOtherVersion && dial != dialled_.end()) {
    dial->second.other_version = true;
  }
  return std::nullopt;
}

void Handshaker::handle_hello(TimePoint now, const Route& route, SessionId theirs, ByteView datagram) {
  if (hello_budget_.level(now) < 1) return;
  hello_budget_.take(now, 1);

  Bytes reply;
  if (datagram[kDatagramHeaderSize] != kProtocolVersion) {
    write_header({DatagramType::kOtherVersion, theirs}, reply);
    reply.insert(reply.end(), {kProtocolVersion, kProtocolVersion});
    return answer(route, reply);
  }
  if (const auto repeat = answered_by_sender_.find({route, theirs}); repeat != answered_by_sender_.end()) {
    const Pending& earlier = answered_.at(repeat->second);
    if (earlier.hello == sha256(datagram)) return answer(route, earlier.last_sent);
    // One of the two was damaged, and nothing in a Hello says which, so both get their Reply.
  }

  const SessionId ours = new_id();
  Bytes payload;
  ByteWriter(payload).fixed(static_cast<std::uint32_t>(ours), 4);
  ByteWriter(payload).fixed(features_, 4);
  write_header({DatagramType::kReply, theirs}, reply);
  NoiseHandshake noise = start_noise(Role::kResponder, datagram);
  if (!noise.read(datagram.subspan(kHelloHeaderSize)) || !noise.write(payload, reply)) return;

  answer(route, reply);
  answered_.emplace(ours, Pending{std::move(noise), route, std::move(reply), now, theirs});
  answered_.at(ours).hello = sha256(datagram);
  answered_by_sender_[{route, theirs}] = ours;
  answered_in_order_.push_back(ours);
  timers_.schedule(ours, now + kAnsweredLifetime);
  if (answered_in_order_.size() > kMaxAnswered) {
    forget_answered(answered_in_order_.front());
    answered_in_order_.pop_front();
  }
}

std::optional<Established> Handshaker::handle_reply(const Route& route, SessionId ours, ByteView datagram) {
  const auto dial = dialled_.find(ours);
  if (dial == dialled_.end() || !dial->second.route.has_same_remote(route)) return std::nullopt;
  NoiseHandshake noise = dial->second.noise;
  const std::optional<Bytes> payload = noise.read(datagram.subspan(kDatagramHeaderSize));
  if (!payload) return std::nullopt;

  ByteReader in(*payload);
  const auto theirs = static_cast<SessionId>(in.fixed(4));
  const std::uint64_t common = features_ & in.fixed(4);
  Bytes features;
  ByteWriter(features).fixed(features_, 4);
  Bytes finish;
  write_header({DatagramType::kFinish, theirs}, finish);
  if (!noise.write(features, finish)) return std::nullopt;

  const TimePoint began = dial->second.began;
  dialled_.erase(dial);
  return with_features(common,
                       {Role::kInitiator, ours, theirs, noise.split(), {}, route, began, std::move(finish)});
}

std::optional<Established> Handshaker::handle_finish(const Route& route, SessionId ours, ByteView datagram) {
  // Only the address that our Reply went to has shown that it can receive.
  const auto found = answered_.find(ours);
  if (found == answered_.end() || !found->second.route.has_same_remote(route)) return std::nullopt;
  const Pending& pending = found->second;
  NoiseHandshake noise = pending.noise;
  const std::optional<Bytes> payload = noise.read(datagram.first(kFinishSize).subspan(kDatagramHeaderSize));
  if (!payload) return std::nullopt;

  Established established =
      with_features(features_ & ByteReader(*payload).fixed(4),
                    {Role::kResponder, ours, pending.theirs, noise.split(), {}, route, pending.began});
  forget_answered(ours);
  return established;
}

void Handshaker::answer(const Route& route, const Bytes& datagram) {
  if (answers_.size() < kMaxAnswered) answers_.push_back({route, datagram});
}

void Handshaker::forget_answered(SessionId ours) {
  if (const auto entry = answered_.extract(ours)) {
    answered_by_sender_.erase({entry.mapped().route, entry.mapped().theirs});
  }
}

std::optional<Outgoing> Handshaker::poll_datagram(TimePoint now, MutableBytes buffer) {
  if (!answers_.empty()) {
    const Outgoing outgoing = copy_out(answers_.front().route, answers_.front().datagram, buffer);
    answers_.pop_front();
    return outgoing;
  }
  while (const std::optional<SessionId> id = timers_.pop_due(now)) {
    forget_answered(*id);
    const auto found = dialled_.find(*id);
    if (found == dialled_.end()) continue;
    Pending& dial = found->second;
    using Gaps = std::span<const Duration>;
    const Gaps gaps = dial.route.carrier == Carrier::kTcp ? Gaps(kHelloGapsOnTcp) : Gaps(kHelloGaps);
    if (dial.hellos_sent < gaps.size()) {
      timers_.schedule(*id, now + gaps[dial.hellos_sent++]);
      return copy_out(dial.route, dial.last_sent, buffer);
    }
    failures_.push_back({dial.route, dial.other_version});
    dialled_.erase(found);
  }
  return std::nullopt;
}

std::optional<Handshaker::Failure> Handshaker::poll_failure() {
  if (failures_.empty()) return std::nullopt;
  const Failure failure = failures_.front();
  failures_.pop_front();
  return failure;
}

}  // namespace spate::net
