// The addresses that one share knows: which to dial and when, and which to pass on.
#pragma once

#include <map>

#include "net/protocol/api/status.hpp"
#include "net/protocol/base/random.hpp"
#include "net/protocol/peer/peer.hpp"

namespace spate::net {

class AddressBook {
 public:
  /// From the least trusted.
  enum class Origin {
    kExchange,  ///< Another peer told us. It is forgotten if it does not answer.
    kHint,      ///< From the link. It is tried for as long as we fetch.
    kUser,      ///< The user named it. It is tried even while we only seed.
  };

  void add(const Contact& contact, Origin origin, Random& random);
  /// Adds an address from exchange. Whoever told of it can introduce us there.
  void add_told(const PeerEndpoint& told, const Peer& teller, Random& random);
  /// Adds an address from the local network or the DHT. It is trusted no more than one from exchange, but
  /// even a seed dials it, since that peer may be unable to dial us.
  void add_discovered(const Address& address, Random& random);

  /// This and on_failed end a dial that take_due began.
  void on_answered(const Contact& contact, const PeerKey& key);

  [[nodiscard]] bool is_dialling(const Contact& contact) const;
  void on_failed(TimePoint now, const Contact& contact, Stall reason);
  void on_joined(const Peer& peer, Random& random);
  void on_left(TimePoint now, const PeerKey& key, Stall reason);

  /// Returns the contacts to dial now, including up to `wanted` that came from exchange. A seed passes no
  /// `wanted`, and gets only the user's addresses and a few discovered ones.
  [[nodiscard]] std::vector<Dial> take_due(TimePoint now, const PeerList& peers,
                                           std::optional<std::size_t> wanted, Random& random);

  /// From now on, a contact that has failed is tried again sooner.
  void be_persistent() { is_persistent_ = true; }

  /// Whether take_due may yet return anything to a seed.
  [[nodiscard]] bool has_dials_for_seed() const;

  /// Some addresses at which peers have joined, for `recipient`.
  [[nodiscard]] std::vector<Address> sample(const Peer& recipient, Random& random) const;

  /// Fills in how far the best attempt got, for when no peer is connected.
  void explain(SwarmStatus& status) const;

 private:
  struct Entry {
    Origin origin{};
    std::optional<PeerKey> key;
    std::optional<PeerKey> teller;
    bool is_translated = false;
    bool is_discovered = false;  ///< Until it has answered.
    bool has_joined = false;
    bool is_dialling = false;
    int failures = 0;
    Stall outcome = Stall::kNoAnswer;
    TimePoint next_try;
  };

  [[nodiscard]] static Dial begin_dial(const Contact& contact, Entry& entry, const PeerList& peers);
  void back_off(TimePoint now, Entry& entry, Stall reason) const;

  std::map<Contact, Entry> entries_;
  bool is_persistent_ = false;
};

}  // namespace spate::net
