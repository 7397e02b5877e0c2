#include "app/engine/network/peer_finder.hpp"

#include <utility>

#include "app/engine/network/reachability.hpp"
#include "storage/link/link.hpp"

namespace spate::app {
namespace {

/// Each lookup occupies a thread, and the names in a link are untrusted.
constexpr std::size_t kMaxNamesFromLink = 8;

}  // namespace

PeerFinder::PeerFinder(const Context& context, const ShareSecret& secret, net::PeerAddresses& swarm)
    : context_(&context), secret_(secret), swarm_(&swarm) {
  context_->reachability.add_names(names_);
}

PeerFinder::~PeerFinder() {
  context_->reachability.remove_names(names_);
  set_interest({});
}

void PeerFinder::add(const PeerName& name, net::PeerAddresses::Origin origin,
                     const std::optional<ShortPeerId>& short_id) {
  Entry entry{origin, short_id};
  const net::UdpSocket& socket = context_->socket;
  if (const std::optional<net::Ip> ip = net::Ip::parse(name.host)) {
    return use(entry, NameWatch::to_answer(name.host, std::vector{net::Address{*ip, name.port}}, socket));
  }
  if (origin == net::PeerAddresses::Origin::kLink && names_.size() >= kMaxNamesFromLink) return;
  names_.emplace_back(context_->loop, socket, name,
                      [this, entry](const NameWatch::Answer& answer) mutable { use(entry, answer); });
}

void PeerFinder::add_link(const storage::Link& link) {
  for (const storage::AddressHint& hint : link.hints)
    add({hint.host, hint.port}, net::PeerAddresses::Origin::kLink);
  for (const storage::RelayHint& hint : link.relays)
    add({hint.relay.host, hint.relay.port}, net::PeerAddresses::Origin::kLink, hint.peer);
  sharer_ = link.sharer;
}

void PeerFinder::set_interest(net::Interest interest) {
  context_->reachability.set_interest(secret_, swarm_, interest, sharer_);
}

void PeerFinder::use(Entry& entry, const NameWatch::Answer& answer) {
  for (const net::Address& address : answer.addresses) {
    if (entry.short_id) {
      swarm_->add_relayed(address, *entry.short_id);
    } else {
      swarm_->add_address(address, entry.origin);
    }
  }
  // A link often holds both IPv4 and IPv6 addresses, so one that we cannot use is not worth a notice.
  const bool needs_notice =
      !answer.problem.empty() && !(answer.has_resolved && entry.origin == net::PeerAddresses::Origin::kLink);
  if (needs_notice && !std::exchange(entry.has_notified, true)) context_->notify(answer.problem);
}

}  // namespace spate::app
