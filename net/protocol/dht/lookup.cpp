#include "net/protocol/dht/lookup.hpp"

#include <utility>

#include "net/protocol/peer/contact.hpp"

namespace spate::net {
namespace {

constexpr std::size_t kHoldersInFamily = 8;
constexpr std::size_t kQueriesAtOnce = 6;
/// A query this old is still waited for, but the search goes on as if it had failed. So the waits for several
/// dead nodes overlap.
constexpr Duration kSlowReply = 200ms;
/// Nodes can name any address, so this bounds what they can make us send.
constexpr std::size_t kMostNodesAsked = 96;
constexpr std::size_t kMaxCandidates = 192;
/// Besides the nearest nodes that are known, a search asks this many others, whose routing tables differ.
constexpr std::size_t kRandomStartNodes = 2;

}  // namespace

Lookup::Lookup(DhtClient& client, Random& random, const PublicKey& key)
    : client_(&client), random_(&random), key_(key), target_(item_id_of(key)) {}

DhtId Lookup::distance_of(const std::optional<DhtId>& id) const {
  DhtId distance{};
  for (std::size_t i = 0; i < distance.size(); ++i) distance[i] = id ? (*id)[i] ^ target_[i] : 0xff;
  return distance;
}

void Lookup::add(const Address& address, const std::optional<DhtId>& id) {
  const auto known = std::ranges::find(candidates_, address, &Candidate::address);
  if (known == candidates_.end()) {
    candidates_.push_back({address, distance_of(id)});
  } else if (id && !known->was_asked) {
    known->distance = distance_of(id);
  }
}

void Lookup::add_start_nodes(TimePoint now) {
  start_nodes_ = client_->start_nodes();
  for (const krpc::Node& node : client_->live_nodes(now)) add(node.address, node.id);
  std::vector<Address> nodes = start_nodes_;
  random_->shuffle(nodes);
  for (const Address& node : nodes) add(node, std::nullopt);
  if (nodes_asked_ > 0) return;
  for (const Address& node : std::span(nodes).first(std::min(nodes.size(), kRandomStartNodes))) {
    Candidate& candidate = *std::ranges::find(candidates_, node, &Candidate::address);
    ask(now, candidate);
    candidate.is_worth_waiting_for = false;
  }
}

std::vector<DhtItem> Lookup::advance(TimePoint now) {
  if (start_nodes_ != client_->start_nodes() && holder_count() < kHoldersInFamily) add_start_nodes(now);

  std::vector<DhtItem> items;
  std::vector<krpc::Node> named;
  for (Candidate& candidate : candidates_) {
    if (!candidate.request || !candidate.request->reply) continue;
    const std::shared_ptr<const DhtRequest> request = std::exchange(candidate.request, nullptr);
    take_reply(now, candidate, *request->reply, items);
    std::ranges::copy_if(request->reply->nodes, std::back_inserter(named), [&](const krpc::Node& node) {
      return node.address.ip.is_v4() == candidate.address.ip.is_v4() &&
             may_point_at(node.address, candidate.address);
    });
  }
  for (const krpc::Node& node : named) add(node.address, node.id);
  std::ranges::stable_sort(candidates_, {}, &Candidate::distance);
  std::size_t place = 0;
  std::erase_if(candidates_,
                [&](const Candidate& each) { return ++place > kMaxCandidates && !each.was_asked; });

  deadline_ = kNever;
  const bool is_v4_settled = search(now, true);
  const bool is_settled = search(now, false) && is_v4_settled;
  has_found_holders_ = has_found_holders_ || (is_settled && holder_count() > 0);
  is_settled_ = is_settled || has_found_holders_;
  return items;
}

void Lookup::take_reply(TimePoint now, Candidate& candidate, const krpc::Reply& reply,
                        std::vector<DhtItem>& items) {
  candidate.unanswered = 0;
  candidate.token = reply.token;
  if (!reply.is_error) candidate.distance = distance_of(reply.id);
  if (reply.item && reply.item->key == key_ && reply.item->is_authentic()) {
    candidate.known_sequence = reply.item->sequence;
    items.push_back(*reply.item);
  } else if (candidate.known_sequence && reply.sequence != candidate.known_sequence) {
    // The node has forgotten the item. The next one has a lower sequence number, and may be there already.
    candidate.known_sequence.reset();
    if (reply.sequence) ask(now, candidate);
  }
}

bool Lookup::search(TimePoint now, bool is_v4) {
  std::size_t usable = 0;
  std::size_t awaited = 0;
  bool is_waiting = false;
  for (Candidate& candidate : candidates_) {
    if (usable + awaited == kHoldersInFamily || awaited == kQueriesAtOnce) break;
    if (candidate.address.ip.is_v4() != is_v4) continue;
    if (!candidate.was_asked && nodes_asked_ < kMostNodesAsked) ask(now, candidate);
    if (candidate.is_usable()) {
      ++usable;
    } else if (candidate.request && candidate.request->is_awaited(now) &&
               (candidate.is_worth_waiting_for || usable == 0)) {
      is_waiting = true;
      const bool is_slow = now >= candidate.asked_at + kSlowReply;
      if (!is_slow) ++awaited;
      deadline_ = std::min(deadline_, candidate.asked_at + (is_slow ? kDhtPatience : kSlowReply));
    }
  }
  return !is_waiting;
}

void Lookup::ask(TimePoint now, Candidate& candidate) {
  if (!std::exchange(candidate.was_asked, true)) ++nodes_asked_;
  candidate.is_worth_waiting_for = !client_->is_silent(now, candidate.address);
  candidate.asked_at = now;
  ++candidate.unanswered;
  candidate.request = client_->send(now, {candidate.address}, krpc::Get{target_, candidate.known_sequence});
}

std::vector<std::size_t> Lookup::holders() const {
  std::vector<std::size_t> places;
  std::array<std::size_t, 2> in_family{};
  for (std::size_t place = 0; place < candidates_.size(); ++place) {
    const Candidate& candidate = candidates_[place];
    if (candidate.is_usable() && ++in_family[candidate.address.ip.is_v4() ? 0 : 1] <= kHoldersInFamily)
      places.push_back(place);
  }
  return places;
}

void Lookup::poll(TimePoint now) {
  std::array<Candidate*, 2> next_in_family{};
  for (const std::size_t place : holders()) {
    Candidate& holder = candidates_[place];
    Candidate*& next = next_in_family[holder.address.ip.is_v4() ? 0 : 1];
    const bool is_free =
        !(holder.request && holder.request->is_awaited(now)) && client_->can_spare(now, holder.address);
    if (is_free && (next == nullptr || holder.asked_at < next->asked_at)) next = &holder;
  }
  for (Candidate* const next : next_in_family) {
    if (next != nullptr) ask(now, *next);
  }
}

void Lookup::put(TimePoint now, const DhtItem& item) {
  puts_.clear();
  for (const std::size_t place : holders())
    puts_.push_back(
        client_->send(now, {candidates_[place].address}, krpc::Put{item, candidates_[place].token}));
}

bool Lookup::is_stored() const {
  return std::ranges::any_of(puts_, [](const auto& put) { return put->reply && !put->reply->is_error; });
}

}  // namespace spate::net
