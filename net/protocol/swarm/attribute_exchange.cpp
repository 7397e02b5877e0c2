#include "net/protocol/swarm/attribute_exchange.hpp"

#include <utility>

namespace spate::net {
namespace {

constexpr std::size_t kPieceSize = message::Attributes::kMaxPieceSize;
constexpr std::size_t kBytesForOneAsk = 64 * kPieceSize;
constexpr Duration kLongestWaitForPiece = 10s;

}  // namespace

void AttributeExchange::set(Bytes attributes) {
  is_wanted_ = false;
  source_.reset();
  if (attributes == served_ || attributes.size() > message::Attributes::kMaxSize) return;
  served_ = std::move(attributes);
  for (const auto& peer : *peers_) {
    if (peer->is_proven()) greet(*peer);
  }
}

void AttributeExchange::greet(const Peer& peer) const {
  if (!served_.empty()) send_piece(peer, 0);
}

void AttributeExchange::send_piece(const Peer& peer, std::size_t offset) const {
  const ByteView piece = ByteView(served_).subspan(offset, std::min(kPieceSize, served_.size() - offset));
  peer.sender.send(message::Attributes{static_cast<std::uint32_t>(served_.size()),
                                       static_cast<std::uint32_t>(offset),
                                       Bytes(piece.begin(), piece.end())});
}

void AttributeExchange::handle_ask(Peer& peer, const message::AskAttributes& ask) const {
  // Messages are not congestion controlled, so no peer gets the attributes more than twice.
  const std::size_t end = std::min(served_.size(), ask.offset + kBytesForOneAsk);
  for (std::size_t offset = ask.offset; offset < end && peer.attribute_bytes_sent < 2 * served_.size();
       offset += kPieceSize) {
    send_piece(peer, offset);
    peer.attribute_bytes_sent += std::min(kPieceSize, end - offset);
  }
}

void AttributeExchange::handle_piece(TimePoint now, Peer& peer, const message::Attributes& piece) {
  if (!is_wanted_) return;
  if (!peer.attributes_size) {
    peer.attributes_size = piece.size;
    if (!source_) {
      source_ = peer.key();
      received_.clear();
      asked_until_ = piece.bytes.size();
    }
  }
  if (source_ != peer.key() || piece.size != peer.attributes_size || piece.offset != received_.size()) return;
  ByteWriter(received_).bytes(piece.bytes);
  heard_at_ = now;
  if (received_.size() == piece.size) {
    is_wanted_ = false;
    source_.reset();
    work_->push_back({*share_, work::Attributes{std::exchange(received_, {})}});
  } else if (received_.size() >= asked_until_) {
    ask(now, peer);
  }
}

void AttributeExchange::ask(TimePoint now, const Peer& peer) {
  peer.sender.send(message::AskAttributes{static_cast<std::uint32_t>(received_.size())});
  asked_until_ = received_.size() + kBytesForOneAsk;
  heard_at_ = now;
}

void AttributeExchange::poll(TimePoint now) {
  const auto source =
      std::ranges::find(*peers_, source_, [](const auto& peer) { return std::optional(peer->key()); });
  if (source != peers_->end()) {
    if (now - heard_at_ < kLongestWaitForPiece) return;
    (*source)->attributes_size = 0;
  }
  source_.reset();
  received_.clear();
  const auto next =
      std::ranges::find_if(*peers_, [](const auto& peer) { return peer->attributes_size > 0U; });
  if (next == peers_->end()) return;
  source_ = (*next)->key();
  ask(now, **next);
}

}  // namespace spate::net
