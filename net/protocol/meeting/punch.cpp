#include "net/protocol/meeting/punch.hpp"

namespace spate::net {
namespace {

using HopLimits = std::array<std::uint8_t, kPunchSockets>;
/// These pass one router, two routers, and all of them. The last works if the caller's router has a firewall.
constexpr HopLimits kUsualHopLimits{2, 3, 0};
/// Every third attempt allows for a provider's NAT that is further away.
constexpr HopLimits kLongerHopLimits{4, 6, 9};

/// With 256 ports open at the other end, one of this many random ones is right 95% of the time.
constexpr std::size_t kRandomPorts = 768;
constexpr std::uint32_t kLowestNatPort = 1024;
constexpr std::uint32_t kNatPorts = 65536 - kLowestNatPort;

constexpr Duration kKnockGap = 400us;
constexpr std::array<Duration, 3> kKnockRepeats{300ms, 800ms, 1600ms};
constexpr int kMostKnocksAnswered = 16;

HopLimits hop_limits_for(const Note& ours) {
  if (ours.kind == Note::Kind::kCall) return {};
  return ours.attempt % 3 == 2 ? kLongerHopLimits : kUsualHopLimits;
}

}  // namespace

Punch::Punch(TimePoint now, MeetingContext& context, const Note& ours, const Note& theirs,
             ExtraSockets::Group sockets)
    : call_(ours.call), sockets_(std::move(sockets)), opened_at_(now) {
  plan_own_addresses(ours.endpoints, theirs.endpoints);
  plan_outside(context, ours, theirs.endpoints);
}

void Punch::plan_own_addresses(const Endpoints& ours, const Endpoints& theirs) {
  // A private address can only be a neighbour's if both sides are behind the same NAT.
  const bool are_neighbours = ours.outside && ours.outside == theirs.outside;
  for (const Address& own : ours.own) {
    const auto other =
        std::ranges::find(theirs.own, own.ip.is_v4(), [](const Address& at) { return at.ip.is_v4(); });
    if (other == theirs.own.end() || !may_point_at(*other, own) || (own.ip.is_v4() && !are_neighbours))
      continue;
    plan({*other, own.ip}, 0, kKnockRepeats);
  }
}

void Punch::plan_outside(MeetingContext& context, const Note& ours, const Endpoints& theirs) {
  if (!ours.endpoints.outside || !theirs.outside || !theirs.outside->is_v4()) return;
  if (!may_point_at({*theirs.outside, 1}, {*ours.endpoints.outside, 1})) return;
  const bool we_pick = ours.endpoints.nat == NatKind::kPicksPorts;
  const bool they_pick = theirs.nat == NatKind::kPicksPorts;
  if (we_pick && they_pick) return;
  if (we_pick || they_pick) {
    if (context.spray_budget.level(opened_at_) < 1) return;
    context.spray_budget.take(opened_at_, 1);
  }
  if (we_pick) pool_ = context.sockets.pool(opened_at_);
  plan_knocks(context.random, hop_limits_for(ours), theirs);
}

void Punch::plan_knocks(Random& random, std::span<const std::uint8_t> limits, const Endpoints& theirs) {
  const bool we_pick = pool_ != nullptr;
  const bool they_pick = theirs.nat == NatKind::kPicksPorts;
  const std::size_t turns = we_pick ? pool_->size() : they_pick ? kRandomPorts : 1;
  for (std::size_t turn = 0; turn < turns; ++turn) {
    for (std::size_t i = 0; i < kPunchSockets; ++i) {
      const auto port =
          static_cast<std::uint16_t>(they_pick ? kLowestNatPort + random.below(kNatPorts) : theirs.ports[i]);
      if (port == 0) continue;
      // A Knock with a hop limit has done its job once it has left, so it is not repeated.
      const bool repeats = turns == 1 && limits[i] == 0;
      plan({.remote = {*theirs.outside, port}, .socket = we_pick ? (*pool_)[turn] : (*sockets_)[i]},
           limits[i], std::span(kKnockRepeats).first(repeats ? kKnockRepeats.size() : 0));
    }
  }
}

void Punch::plan(const Route& route, std::uint8_t hop_limit, std::span<const Duration> repeats) {
  is_possible_ = true;
  const Outgoing knock{route, kDatagramHeaderSize, hop_limit};
  knocks_.emplace(opened_at_, knock);
  for (const Duration delay : repeats) knocks_.emplace(opened_at_ + delay, knock);
  opened_at_ += kKnockGap;
}

void Punch::answer(TimePoint now, const Route& route) {
  if (++answers_ <= kMostKnocksAnswered) knocks_.emplace(now, Outgoing{route, kDatagramHeaderSize});
}

std::optional<Outgoing> Punch::poll_datagram(TimePoint now, MutableBytes buffer) {
  if (now < next_deadline()) return std::nullopt;
  stamp_header(DatagramType::kKnock, static_cast<std::uint32_t>(call_), buffer);
  return knocks_.extract(knocks_.begin()).mapped();
}

}  // namespace spate::net
