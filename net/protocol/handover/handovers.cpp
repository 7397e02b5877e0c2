#include "net/protocol/handover/handovers.hpp"

#include "net/protocol/base/overloaded.hpp"
#include "net/protocol/crypto/share_proof.hpp"

namespace spate::net {
namespace {

// Starting an exchange costs two scalar multiplications.
constexpr double kExchangesPerSecond = 100;
constexpr double kExchangeBurst = 100;

class OfferHandle final : public CodeHandle {
 public:
  explicit OfferHandle(std::shared_ptr<CodeOffer> offer) : offer_(std::move(offer)) {}

 private:
  std::shared_ptr<CodeOffer> offer_;
};

class RequestHandle final : public CodeRequestHandle {
 public:
  RequestHandle(const Protocol& protocol, std::shared_ptr<CodeRequest> request)
      : protocol_(&protocol), request_(std::move(request)) {}

  void add_address(const Address& address, Origin /*origin*/) override {
    request_->add_address(address);
    protocol_->wake_driver();
  }
  /// Only a link names relays, and there is none yet.
  void add_relayed(const Address& /*relay*/, const ShortPeerId& /*peer*/) override {}

 private:
  const Protocol* protocol_;
  std::shared_ptr<CodeRequest> request_;
};

template <typename Side>
Side* find_by_topic(const std::vector<std::weak_ptr<Side>>& sides, const Digest& topic) {
  for (const std::weak_ptr<Side>& held : sides) {
    const std::shared_ptr<Side> side = held.lock();
    if (side && side->topic() == topic && !side->has_ended()) return side.get();
  }
  return nullptr;
}

template <typename Side>
void poll_each(TimePoint now, std::vector<std::weak_ptr<Side>>& sides) {
  std::erase_if(sides, [](const std::weak_ptr<Side>& side) { return side.expired(); });
  for (const std::weak_ptr<Side>& side : sides) side.lock()->poll(now);
}

template <typename Side>
TimePoint earliest_deadline(const std::vector<std::weak_ptr<Side>>& sides) {
  TimePoint deadline = kNever;
  for (const std::weak_ptr<Side>& held : sides) {
    if (const std::shared_ptr<Side> side = held.lock()) deadline = std::min(deadline, side->next_deadline());
  }
  return deadline;
}

}  // namespace

Handovers::Handovers(const Protocol& protocol, ConnectionTable& connections, NatTraversal& nat,
                     Random& random)
    : protocol_(&protocol),
      connections_(&connections),
      nat_(&nat),
      random_(&random),
      nearby_(connections, nat),
      exchange_budget_(kExchangesPerSecond, kExchangeBurst) {}

std::unique_ptr<CodeHandle> Handovers::offer_code(TimePoint now, const CodeSecrets& code, std::string link,
                                                  CodeOffer::OnNews on_news) {
  auto offer = std::make_shared<CodeOffer>(now, code, std::move(link), std::move(on_news));
  offers_.push_back(offer);
  protocol_->wake_driver();
  return std::make_unique<OfferHandle>(std::move(offer));
}

std::unique_ptr<CodeRequestHandle> Handovers::request_code(const CodeSecrets& code,
                                                           CodeRequest::OnOutcome on_outcome) {
  auto request = std::make_shared<CodeRequest>(*connections_, *nat_, *random_, code, std::move(on_outcome));
  requests_.push_back(request);
  return std::make_unique<RequestHandle>(*protocol_, std::move(request));
}

void Handovers::greet_nearby(TimePoint now, const Address& address) {
  nearby_.greet(now, address);
  protocol_->wake_driver();
}

bool Handovers::offer_nearby(TimePoint now, const PeerKey& device, const std::string& own_name,
                             const ContentId& share) {
  protocol_->wake_driver();
  return nearby_.offer(now, device, own_name, share);
}

void Handovers::reply_to_offer(const PeerKey& sender, const ContentId& share, bool is_accepted) {
  nearby_.reply(sender, share, is_accepted);
  protocol_->wake_driver();
}

CodeRequest* Handovers::request_at(const ShareSecret& place) const {
  return requests_.empty() ? nullptr : find_by_topic(requests_, topic_of(place));
}

void Handovers::handle_message(TimePoint now, Session& from, const Message::Body& body) {
  std::visit(Overloaded{
                 [&](const message::CodeStart& start) {
                   CodeOffer* const offer = find_by_topic(offers_, start.topic);
                   if (offer == nullptr || exchange_budget_.level(now) < 1)
                     return from.send(
                         {Channel{}, message::CodeResult{start.topic,
                                                         static_cast<std::uint8_t>(CodeVerdict::kUnknown)}});
                   exchange_budget_.take(now, 1);
                   offer->handle_start(from, start, *random_);
                 },
                 [&](const message::CodeProof& proof) {
                   if (CodeOffer* const offer = find_by_topic(offers_, proof.topic))
                     offer->handle_proof(from, proof);
                 },
                 [&](const message::CodeReply& reply) {
                   if (CodeRequest* const request = find_by_topic(requests_, reply.topic))
                     request->handle_reply(from, reply);
                 },
                 [&](const message::CodeResult& result) {
                   if (CodeRequest* const request = find_by_topic(requests_, result.topic))
                     request->handle_result(from, result);
                 },
                 [&](const auto& /*for_another*/) { nearby_.handle_message(now, from, body); },
             },
             body);
}

void Handovers::poll(TimePoint now) {
  poll_each(now, offers_);
  poll_each(now, requests_);
  nearby_.poll(now);
}

TimePoint Handovers::next_deadline() const {
  return std::min({earliest_deadline(offers_), earliest_deadline(requests_), nearby_.next_deadline()});
}

}  // namespace spate::net
