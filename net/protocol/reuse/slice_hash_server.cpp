#include "net/protocol/reuse/slice_hash_server.hpp"

namespace spate::net {

void SliceHashServer::handle_ask(Peer& peer, const message::AskSliceHashes& ask) const {
  const bool is_here = context_.upload.have().contains(ask.block) ||
                       (context_.upload.kept().contains(ask.block) && ask.level != SliceLevel::kFine);
  if (is_here && peer.slice_asks.size() < message::AskSliceHashes::kMaxOpen)
    return peer.slice_asks.push_back(ask);
  peer.sender.send(message::SliceHashes{ask.number});
}

void SliceHashServer::answer(Peer& peer, const std::function<const Bytes*(BlockIndex)>& table_of) const {
  for (; !peer.slice_asks.empty(); peer.slice_asks.pop_front()) {
    const message::AskSliceHashes& ask = peer.slice_asks.front();
    const Bytes* const table = table_of(ask.block);
    if (table == nullptr) return;
    SliceQuery query{ask.block, ask.level};
    ask.slices.for_each([&](SliceIndex slice) { query.slices.push_back(slice); });
    peer.sender.send(message::SliceHashes{
        ask.number, query.slices.size() > SliceQuery::kMaxSlices
                        ? Bytes()
                        : look_up_slices(*table, context_.table.size_of(ask.block), query)});
  }
}

void SliceHashServer::handle_table(BlockIndex block, Bytes table) {
  is_hashing_ = false;
  for (const auto& peer : context_.peers)
    answer(*peer, [&](BlockIndex asked) { return asked == block ? &table : nullptr; });
  if (!table.empty()) context_.cache.add(context_.share, block, std::move(table));
}

TimePoint SliceHashServer::poll(TimePoint now) {
  const PeerList& peers = context_.peers;
  for (const auto& peer : peers) {
    if (!peer->slice_asks.empty())
      answer(*peer, [&](BlockIndex block) { return context_.cache.find(context_.share, block); });
  }
  for (std::size_t step = 1; step <= peers.size() && !is_hashing_; ++step) {
    const Peer& peer = *peers[(turn_ + step) % peers.size()];
    if (peer.slice_asks.empty()) continue;
    if (now < context_.cache.next_read()) return context_.cache.next_read();
    const BlockIndex block = peer.slice_asks.front().block;
    context_.cache.charge_read(now, context_.table.size_of(block));
    context_.work.push_back({context_.share, work::HashSlices{block}});
    is_hashing_ = true;
    turn_ = (turn_ + step) % peers.size();
  }
  return kNever;
}

}  // namespace spate::net
