#include "app/engine/code_transfers.hpp"

#include <fmt/core.h>

#include "app/engine/api/progress.hpp"
#include "app/engine/network/reachability.hpp"

namespace spate::app {
namespace {

/// A code exists before it can be typed, so a sender that is not found in this long will not be.
constexpr net::Duration kLongestSearchForSender = std::chrono::seconds(60);

net::CodeSecrets secrets_of(const storage::ShortCode& code) { return {code.place(), code.text()}; }

std::string link_for_code(const storage::Link& link) {
  if (std::string whole = storage::format_link(link); whole.size() <= net::kMaxCodeLinkSize) return whole;
  // The receiver will have a session with us, and needs no addresses.
  return storage::format_link({.id = link.id, .versions = link.versions});
}

std::string refusal_of(const net::CodeOutcome& outcome) {
  if (outcome.verdict == net::CodeVerdict::kTaken)
    return "somebody else has used this code; ask the sender for a new one";
  if (outcome.tries_left == 0)
    return "the code is wrong, and that was its last try; ask the sender for a new one";
  return fmt::format("the code is wrong; check its last two words with the sender ({} {} left)",
                     outcome.tries_left, outcome.tries_left == 1 ? "try is" : "tries are");
}

}  // namespace

CodeSender::CodeSender(Context context, net::Node& node, const storage::Link& link)
    : Transfer(std::move(context), node), code_(storage::make_short_code(net::Random::from_system().next())) {
  phase_ = TransferStatus::Phase::kSeeding;
  const auto report = [this, post = tasks_.poster()](net::CodeState state, int tries_left) {
    context_.report(event::Code{code_.text(), state, tries_left});
    if (state == net::CodeState::kTooManyTries || state == net::CodeState::kExpired)
      post([this] { withdraw(); });
  };
  offer_ = node.handovers().offer_code(context_.loop.now(), secrets_of(code_), link_for_code(link), report);
  context_.reachability.set_interest(code_.place(), nullptr, {.advertises = true});
  report(net::CodeState::kWaiting, net::kTriesOfCode);
}

void CodeSender::withdraw() {
  if (offer_) context_.reachability.set_interest(code_.place(), nullptr, {});
  offer_.reset();
}

void CodeSender::stop(const std::function<void()>& done) {
  withdraw();
  Transfer::stop(done);
}

CodeReceiver::CodeReceiver(Context context, net::Node& node, const storage::ShortCode& code,
                           const std::vector<PeerName>& peers)
    : Transfer(std::move(context), node),
      meetings_(&node),
      place_(code.place()),
      request_(node.handovers().request_code(secrets_of(code),
                                             [this, post = tasks_.poster()](const net::CodeOutcome& outcome) {
                                               post([this, outcome] { conclude(outcome); });
                                             })),
      timeout_(context_.loop, [this] { fail({explain_stall(status())}); }) {
  finder_.emplace(context_, place_, *request_);
  for (const PeerName& peer : peers) finder_->add(peer, net::PeerAddresses::Origin::kUser);
  finder_->set_interest({.seeks = true});
  timeout_.start(kLongestSearchForSender);
}

void CodeReceiver::conclude(const net::CodeOutcome& outcome) {
  if (outcome.verdict != net::CodeVerdict::kRight) return fail({refusal_of(outcome)});
  Result<storage::Link> link = storage::parse_link(outcome.link);
  if (!link)
    return fail({"the sender of this code gave a link that cannot be used: " + link.error().message});
  link->sharer = short_id_of(outcome.sender);
  stop([] {});
  context_.report(event::Link{storage::format_link(*link), to_hex(link->id.bytes)});
}

TransferStatus CodeReceiver::status() const {
  TransferStatus status = Transfer::status();
  status.seeks_code = true;
  status.swarm.stall = net::Stall::kNoAnswer;
  status.swarm.meeting = meetings_->meeting_status(place_);
  return status;
}

void CodeReceiver::stop(const std::function<void()>& done) {
  timeout_.stop();
  Transfer::stop(done);
  request_.reset();
}

}  // namespace spate::app
