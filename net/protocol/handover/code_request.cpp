#include "net/protocol/handover/code_request.hpp"

#include <utility>

#include "net/protocol/crypto/share_proof.hpp"

namespace spate::net {
namespace {

constexpr Duration kCodeRequestTick = 20ms;
constexpr Duration kCodeRedialPeriod = 8s;
constexpr std::size_t kMostCodeAddresses = 16;
constexpr std::size_t kMostCodeExchanges = 64;

}  // namespace

CodeRequest::CodeRequest(ConnectionTable& connections, NatTraversal& nat, Random& random, CodeSecrets code,
                         OnOutcome on_outcome)
    : connections_(&connections),
      nat_(&nat),
      random_(&random),
      code_(std::move(code)),
      topic_(topic_of(code_.place)),
      on_outcome_(std::move(on_outcome)) {}

void CodeRequest::add_address(const Address& address) {
  if (addresses_.size() < kMostCodeAddresses) addresses_.try_emplace(address);
}

void CodeRequest::poll(TimePoint now) {
  if (now < next_deadline()) return;
  next_poll_ = now + kCodeRequestTick;
  for (auto& [address, next_dial] : addresses_) {
    if (Connection* const connection = connections_->find_at(address)) {
      try_peer(connection->session());
    } else if (now >= next_dial) {
      nat_->dial(now, {{address}});
      next_dial = now + kCodeRedialPeriod;
    }
  }
}

void CodeRequest::try_peer(Session& session) {
  if (has_ended() || exchanges_.size() == kMostCodeExchanges || proven_to_.contains(session.peer())) return;
  const auto [exchange, is_new] =
      exchanges_.try_emplace(session.id(), Role::kInitiator, code_, session.handshake_hash(), *random_);
  if (is_new) session.send({Channel{}, message::CodeStart{{topic_, exchange->second.point()}}});
}

void CodeRequest::handle_reply(Session& from, const message::CodeReply& reply) {
  const auto found = exchanges_.find(from.id());
  if (found == exchanges_.end() || std::ssize(proven_to_) == kTriesOfCode || proven_to_.contains(from.peer()))
    return;
  if (!found->second.finish(reply.point)) return from.close();
  proven_to_.insert(from.peer());
  from.send({Channel{}, message::CodeProof{topic_, found->second.proof()}});
}

void CodeRequest::handle_result(Session& from, const message::CodeResult& result) {
  const auto found = exchanges_.find(from.id());
  if (found == exchanges_.end()) return;
  CodeOutcome outcome{static_cast<CodeVerdict>(result.verdict),
                      std::min<int>(result.tries_left, kTriesOfCode),
                      {},
                      from.peer()};
  if (outcome.verdict == CodeVerdict::kRight) {
    std::optional<std::string> link =
        found->second.is_finished() ? found->second.open_link(result.link) : std::nullopt;
    if (!link) return from.close();
    outcome.link = std::move(*link);
  } else if (outcome.verdict != CodeVerdict::kWrong && outcome.verdict != CodeVerdict::kTaken) {
    return;
  }
  std::exchange(on_outcome_, nullptr)(outcome);
}

}  // namespace spate::net
