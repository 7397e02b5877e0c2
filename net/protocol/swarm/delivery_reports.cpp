#include "net/protocol/swarm/delivery_reports.hpp"

#include <utility>

namespace spate::net {

void DeliveryReports::ask() {
  asks_ = true;
  for (const auto& peer : *peers_) {
    if (peer->is_proven()) greet(*peer);
  }
}

void DeliveryReports::greet(const Peer& peer) const {
  if (asks_) peer.sender.send(message::AskDone{});
}

void DeliveryReports::handle_done(Peer& peer, const message::Done& done) {
  peer.sender.send(message::DoneHeard{});
  report(peer, done.is_whole);
}

void DeliveryReports::on_left(Peer& peer, bool has_everything) {
  if (has_everything && peer.requests.symbols_sent() > 0) report(peer, true);
}

void DeliveryReports::report(Peer& peer, bool is_whole) {
  if (asks_ && !std::exchange(peer.is_delivered, true))
    work_->push_back({*share_, work::Delivered{peer.address(), is_whole}});
}

void DeliveryReports::finish(bool is_whole) {
  done_ = message::Done{is_whole};
  for (const auto& peer : *peers_) {
    if (peer->awaits_done) peer->sender.send(*done_);
  }
}

void DeliveryReports::handle_ask(Peer& peer) {
  if (!std::exchange(peer.awaits_done, true) && done_) peer.sender.send(*done_);
}

bool DeliveryReports::is_heard() const {
  return std::ranges::none_of(*peers_,
                              [](const auto& peer) { return peer->awaits_done && peer->is_responsive(); });
}

}  // namespace spate::net
