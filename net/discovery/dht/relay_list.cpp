#include "net/discovery/dht/relay_list.hpp"

#include <algorithm>
#include <utility>

#include "net/discovery/dht/known_nodes.hpp"

namespace spate::net {
namespace {

/// This is long enough for three look-ups.
constexpr Duration kRelaySearchTime = 4s;
constexpr Duration kRelaySearchPeriod = 30min;
/// A search that finds nothing is repeated at gaps that double, since the first may have known few nodes.
constexpr Duration kFirstRelaySearchGap = 2s;
constexpr std::size_t kMostListedRelays = 100;

}  // namespace

const ShareSecret& RelayList::secret() {
  static const ShareSecret relays{sha256(as_view("spate relays"))};
  return relays;
}

RelayList::RelayList(Loop& loop, DhtDiscovery& dht, const DiscoveryOptions& options)
    : dht_(&dht),
      options_(options),
      file_(dht.known_nodes_file().string() + "-relays"),
      timer_(loop, [this] { set_searching(!is_searching_); }) {
  if (options.uses_listed_relays) remembered_ = load_known_nodes(file_);
  dht.set_interest(secret(), {.advertises = options.lists_relay});
}

RelayList::~RelayList() { save(); }

void RelayList::on_dht_change() {
  if (options_.uses_listed_relays && dht_->status().state == DhtStatus::State::kJoined &&
      !std::exchange(has_begun_, true))
    set_searching(true);
}

void RelayList::set_searching(bool is_searching) {
  is_searching_ = is_searching;
  dht_->set_interest(secret(), {.seeks = is_searching, .advertises = options_.lists_relay});
  save();
  if (is_searching) found_.clear();
  if (is_searching) return timer_.start(kRelaySearchTime);
  gap_ = found_.empty() ? std::clamp(2 * gap_, kFirstRelaySearchGap, kRelaySearchPeriod) : Duration();
  timer_.start(found_.empty() ? gap_ : kRelaySearchPeriod);
}

bool RelayList::add(const Address& relay) {
  if (!options_.uses_listed_relays || found_.size() == kMostListedRelays ||
      std::ranges::count(found_, relay) > 0)
    return false;
  found_.push_back(relay);
  return true;
}

void RelayList::save() {
  if (found_.empty() || found_ == remembered_) return;
  remembered_ = found_;
  save_known_nodes(file_, remembered_);
}

}  // namespace spate::net
