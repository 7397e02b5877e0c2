#include "net/protocol/nat/hole_puncher.hpp"

namespace spate::net {
namespace {

constexpr std::uint8_t kPastOurRouter = 2;

/// When Knocks without a hop limit are sent. By then the caller's Hellos have opened its own NAT. Such a
/// Knock opens any second NAT on our side, such as a provider's, and shows the caller our port in case it was
/// told a different one.
constexpr std::array<Duration, 2> kFullKnocks{400ms, 1400ms};

// An introducer may lie about the caller's address, so these cap the Knocks that all introducers together can
// make us send.
constexpr double kAnswersPerSecond = 16;
constexpr double kAnswerBurst = 64;

}  // namespace

HolePuncher::HolePuncher(ConnectionTable& connections)
    : connections_(&connections), budget_(kAnswersPerSecond, kAnswerBurst) {}

void HolePuncher::open(TimePoint now, CallId call, const Route& callee) {
  knocks_.emplace(now, Knock{call, callee, kPastOurRouter});
}

void HolePuncher::answer(TimePoint now, const Session& introducer, CallId call,
                         const std::optional<Address>& caller) {
  if (!caller || budget_.level(now) < 1) return say_ready(introducer.id(), call);
  budget_.take(now, 1);
  // However many introductions name a host, it gets one series of Knocks at a time.
  const bool is_knocking = std::ranges::any_of(knocks_, [&](const auto& entry) {
    return entry.second.hop_limit == 0 && entry.second.to.remote.ip.host() == caller->ip.host();
  });
  // The caller was told the address of the socket that the introducer hears.
  const Route to{.remote = *caller, .socket = introducer.route().socket};
  knocks_.emplace(now, Knock{call, to, kPastOurRouter, introducer.id()});
  if (is_knocking) return;
  for (const Duration delay : kFullKnocks) knocks_.emplace(now + delay, Knock{call, to});
}

void HolePuncher::say_ready(SessionId introducer, CallId call) {
  if (Connection* const connection = connections_->find(introducer)) {
    connection->session().send({Channel{}, message::Ready{call}});
  }
}

std::optional<Outgoing> HolePuncher::poll_datagram(TimePoint now, MutableBytes buffer) {
  while (next_deadline() <= now) {
    const Knock knock = knocks_.extract(knocks_.begin()).mapped();
    if (knock.introducer) say_ready(*knock.introducer, knock.call);
    if (knock.hop_limit == 0 && connections_->find_at(knock.to.remote) != nullptr) continue;
    stamp_header(DatagramType::kKnock, static_cast<std::uint32_t>(knock.call), buffer);
    return Outgoing{knock.to, kDatagramHeaderSize, knock.hop_limit};
  }
  return std::nullopt;
}

}  // namespace spate::net
