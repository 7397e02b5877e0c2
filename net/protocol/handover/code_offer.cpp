#include "net/protocol/handover/code_offer.hpp"

#include <utility>

#include "net/protocol/crypto/share_proof.hpp"

namespace spate::net {
namespace {

constexpr std::size_t kMostOpenExchanges = 16;

}  // namespace

CodeOffer::CodeOffer(TimePoint now, CodeSecrets code, std::string link, OnNews on_news)
    : code_(std::move(code)),
      topic_(topic_of(code_.place)),
      link_(std::move(link)),
      on_news_(std::move(on_news)),
      expires_(now + kCodeLifetime) {}

bool CodeOffer::refuse_if_taken(Session& from) const {
  if (!receiver_ || receiver_ == from.peer()) return false;
  from.send({Channel{}, message::CodeResult{topic_, static_cast<std::uint8_t>(CodeVerdict::kTaken)}});
  return true;
}

void CodeOffer::handle_start(Session& from, const message::CodeStart& start, Random& random) {
  if (refuse_if_taken(from) || exchanges_.contains(from.id())) return;
  CodeExchange exchange(Role::kResponder, code_, from.handshake_hash(), random);
  if (!exchange.finish(start.point)) return from.close();
  from.send({Channel{}, message::CodeReply{{topic_, exchange.point()}}});
  if (exchanges_.size() == kMostOpenExchanges)
    exchanges_.erase(std::next(exchanges_.begin(), random.below(kMostOpenExchanges)));
  exchanges_.emplace(from.id(), std::move(exchange));
}

void CodeOffer::handle_proof(Session& from, const message::CodeProof& proof) {
  const auto exchange = exchanges_.extract(from.id());
  if (!exchange || refuse_if_taken(from)) return;
  const bool is_right = exchange.mapped().check_proof(proof.proof);
  if (!is_right) --tries_left_;
  from.send(
      {Channel{},
       message::CodeResult{
           topic_, static_cast<std::uint8_t>(is_right ? CodeVerdict::kRight : CodeVerdict::kWrong),
           static_cast<std::uint8_t>(tries_left_), is_right ? exchange.mapped().seal_link(link_) : Bytes()}});
  has_ended_ = tries_left_ == 0;
  if (!is_right) return on_news_(has_ended_ ? CodeState::kTooManyTries : CodeState::kWrongTry, tries_left_);
  if (!std::exchange(receiver_, from.peer())) on_news_(CodeState::kUsed, tries_left_);
}

void CodeOffer::poll(TimePoint now) {
  if (now < next_deadline()) return;
  has_ended_ = true;
  on_news_(CodeState::kExpired, tries_left_);
}

}  // namespace spate::net
