#include "net/protocol/node/version_swarms.hpp"

namespace spate::net {

void VersionSwarms::Watch::report(const std::optional<Address>& peer) {
  has_news = true;
  on_news({*highest, peer});
}

void VersionSwarms::watch(const VersionKeys& keys, const std::optional<VersionRecord>& stored,
                          std::function<void(const VersionNews&)> on_news) {
  const ShareSecret secret = version_secret_of(keys);
  watches_[secret] = {keys, std::move(on_news), stored};
  swarms_->find(secret)->carry_versions();
  keeper_.add(secret, keys.publisher);
  protocol_->wake_driver();
}

void VersionSwarms::announce(const VersionKeys& keys, const VersionRecord& record) {
  const ShareSecret secret = version_secret_of(keys);
  Watch& watch = watches_.at(secret);
  if (!watch.highest || watch.highest->item.sequence < record.item.sequence) watch.highest = record;
  watch.announced = record;
  swarms_->find(secret)->set_version({record.item.sequence, record.item.value, record.item.signature});
  keeper_.keep(secret, record.item);
  protocol_->wake_driver();
}

void VersionSwarms::forget(const ShareSecret& secret) {
  if (watches_.erase(secret) > 0) keeper_.remove(secret);
}

bool VersionSwarms::awaits_news(const ShareSecret& secret) const {
  const auto found = watches_.find(secret);
  return found != watches_.end() && !found->second.has_news;
}

void VersionSwarms::handle_refusal(Connection& from, Channel ours) {
  const Peer* const peer = from.find_by_our(ours);
  if (peer != nullptr && from.session().is_open()) join_versions_of(*peer, from);
}

void VersionSwarms::handle_message(Connection& from, const Message& message) {
  const auto* const told = std::get_if<message::Version>(&message.body);
  if (told == nullptr && !std::holds_alternative<message::Join>(message.body)) return;
  const Peer* const peer = from.find_by_their(message.channel);
  if (peer == nullptr || !from.session().is_open()) return;
  if (told != nullptr) return handle_version(from, *peer, *told);

  join_versions_of(*peer, from);
}

void VersionSwarms::join_versions_of(const Peer& peer, Connection& from) {
  const ShareSecret& joined = swarms_->swarm(peer.share).secret();
  for (const auto& [secret, watch] : watches_) {
    if (watch.announced && secret_of(watch.announced->version.id) == joined)
      swarms_->join_once(*swarms_->find(secret), from);
  }
}

void VersionSwarms::handle_version(Connection& from, const Peer& peer, const message::Version& told) {
  const auto found = watches_.find(swarms_->swarm(peer.share).secret());
  if (found == watches_.end()) return;
  Watch& watch = found->second;
  if (!watch.highest || watch.highest->item.sequence < told.sequence) {
    std::optional<VersionRecord> record =
        VersionRecord::open(watch.keys, {watch.keys.publisher, told.sequence, told.value, told.signature});
    // No honest peer passes on a record that it has not checked.
    if (!record) return from.session().close();
    watch.highest = std::move(record);
  }
  if (watch.highest->item.signature == told.signature)
    watch.report(peer.endpoint ? std::optional(peer.endpoint->address) : std::nullopt);
  if (!watch.announced || watch.announced->item.signature != told.signature) return;
  if (Swarm* const content = swarms_->find(secret_of(watch.announced->version.id)))
    swarms_->join_once(*content, from);
}

void VersionSwarms::poll(TimePoint now) {
  if (!meetings_->is_in_dht()) return;
  for (RecordKeeper::Finding& finding : keeper_.advance(now)) {
    Watch& watch = watches_.at(finding.link);
    if (finding.item) {
      if (watch.highest && finding.item->sequence <= watch.highest->item.sequence) continue;
      std::optional<VersionRecord> record = VersionRecord::open(watch.keys, std::move(*finding.item));
      if (!record) continue;
      watch.highest = std::move(record);
      // One node's record may be stale, so the first news waits for the end of the look-up.
      if (!watch.has_news) continue;
    }
    if (watch.highest) watch.report(std::nullopt);
  }
}

}  // namespace spate::net
