#include "app/daemon/handover/short_codes.hpp"

#include <utility>

#include "app/daemon/handover/readiness.hpp"
#include "net/protocol/base/overloaded.hpp"

namespace spate::app {

std::string CodeNews::describe() const {
  switch (state) {
    case net::CodeState::kWaiting:
      return "it has a code";
    case net::CodeState::kWrongTry:
      return "somebody tried a wrong code; tries left: " + std::to_string(tries_left);
    case net::CodeState::kUsed:
      return is_delivered ? "the receiver of its code has finished" : "its code was used";
    case net::CodeState::kTooManyTries:
      return "its code has ended, after too many wrong tries";
    case net::CodeState::kExpired:
      break;
  }
  return "its code has ended unused";
}

void ShortCodes::set_runner(HandoverRunner* runner) {
  // What the old engine had started goes with it, so none of that is withdrawn.
  runner_ = nullptr;
  while (!offers_.empty()) cancel(offers_.begin()->first);
  while (!requests_.empty())
    finish_request(requests_.begin()->first,
                   fail("the network was stopped before the sender was found; try again"));
  runner_ = runner;
}

void ShortCodes::make(Share& share, const Answer& answer) {
  if (runner_ == nullptr) return answer(no_network(registry_->context()));
  const ShareStatus& status = registry_->sample(share);
  const Result<TransferId> transfer =
      check_is_on_offer(status).and_then([&] { return runner_->offer_code(status.link); });
  if (!transfer) return answer(fail(transfer.error()));
  cancel(share.key());
  share.watch_deliveries();
  offers_[share.key()] = {*transfer, answer, {share.key()}};
}

ShortCodes::Offer ShortCodes::withdraw(ShareKey key) {
  Offer offer = std::move(offers_.extract(key).mapped());
  if (offer.transfer && runner_ != nullptr) runner_->withdraw(*offer.transfer);
  return offer;
}

bool ShortCodes::cancel(ShareKey key) {
  if (!offers_.contains(key)) return false;
  Offer offer = withdraw(key);
  if (offer.answer) {
    offer.answer(fail("the code was cancelled", Error::Kind::kCancelled));
  } else if (offer.news.state != net::CodeState::kUsed) {
    offer.news.state = net::CodeState::kExpired;
    listener_(offer.news);
  }
  return true;
}

void ShortCodes::redeem(RedeemRequest request, Owner owner, const Answer& answer) {
  if (runner_ == nullptr) return answer(no_network(registry_->context()));
  const std::vector<PeerName>& usual = registry_->context().peers;
  request.peers.insert(request.peers.end(), usual.begin(), usual.end());
  const Result<TransferId> transfer = runner_->redeem(request);
  if (!transfer) return answer(fail(transfer.error()));
  requests_[*transfer] = {owner, answer};
}

void ShortCodes::stop_redeeming(Owner owner) {
  for (auto next = requests_.begin(); next != requests_.end();) {
    const auto& [transfer, request] = *next++;
    if (request.owner == owner) finish_request(transfer, fail("it was cancelled", Error::Kind::kCancelled));
  }
}

void ShortCodes::finish_request(TransferId transfer, const Result<std::string>& link) {
  const auto request = requests_.extract(transfer);
  if (!request) return;
  if (runner_ != nullptr) runner_->withdraw(transfer);
  request.mapped().answer(link);
}

void ShortCodes::on_event(TransferId transfer, const Event& event) {
  std::visit(Overloaded{[&](const event::Code& code) { on_code(transfer, code); },
                        [&](const event::Delivered& /*delivered*/) { on_delivered(transfer); },
                        [&](const event::Link& link) { finish_request(transfer, link.link); },
                        [&](const event::Failed& failed) { finish_request(transfer, fail(failed.error)); },
                        [](const auto& /*for_a_share*/) {}},
             event);
}

void ShortCodes::on_code(TransferId transfer, const event::Code& code) {
  const auto found =
      std::ranges::find_if(offers_, [&](const auto& each) { return each.second.transfer == transfer; });
  if (found == offers_.end()) return;
  Offer& offer = found->second;
  offer.news = {found->first, code.code, code.state, code.tries_left};
  if (offer.answer) return std::exchange(offer.answer, nullptr)(code.code);
  const bool has_ended =
      code.state == net::CodeState::kTooManyTries || code.state == net::CodeState::kExpired;
  listener_(has_ended ? withdraw(found->first).news : offer.news);
}

void ShortCodes::on_delivered(TransferId transfer) {
  const Share* const share = registry_->find(transfer);
  if (share == nullptr) return;
  const auto found = offers_.find(share->key());
  if (found == offers_.end() || found->second.news.state != net::CodeState::kUsed) return;
  CodeNews news = withdraw(share->key()).news;
  news.is_delivered = true;
  listener_(news);
}

void ShortCodes::review(net::TimePoint now) {
  for (auto next = offers_.begin(); next != offers_.end();) {
    auto& [key, offer] = *next++;
    if (registry_->find(key) == nullptr) {
      cancel(key);
    } else if (offer.transfer && offer.news.state == net::CodeState::kUsed) {
      // For a while, anybody else who tries a used code is told that it is taken.
      if (!offer.used_at) offer.used_at = now;
      if (now - *offer.used_at >= net::kCodeLifetime)
        runner_->withdraw(*std::exchange(offer.transfer, std::nullopt));
    }
  }
}

}  // namespace spate::app
