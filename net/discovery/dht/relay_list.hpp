// The relays whose owners have listed them in the DHT. It finds them, remembers them between runs, and can
// list this host as one.
#pragma once

#include "net/discovery/dht/dht_discovery.hpp"

namespace spate::net {

/// Relays announce themselves as the peers of one share, whose secret is public. The DHT's nodes check the
/// address that an announcement comes from, so nobody can list a third party. Use it only on the loop's
/// thread.
class RelayList {
 public:
  [[nodiscard]] static const ShareSecret& secret();

  /// `dht` must outlive it. Its peers for secret() must be passed to add().
  RelayList(Loop& loop, DhtDiscovery& dht, const DiscoveryOptions& options);
  RelayList(const RelayList&) = delete;
  RelayList& operator=(const RelayList&) = delete;
  ~RelayList();

  /// Returns whether relays() has changed.
  bool add(const Address& relay);
  void on_dht_change();
  /// Those that the latest search found or, if it found none, those that an earlier one did.
  [[nodiscard]] const std::vector<Address>& relays() const { return found_.empty() ? remembered_ : found_; }

 private:
  void set_searching(bool is_searching);
  void save();

  DhtDiscovery* dht_;
  DiscoveryOptions options_;
  std::filesystem::path file_;
  std::vector<Address> remembered_;
  std::vector<Address> found_;
  Duration gap_{};  ///< After the latest search, if that found nothing.
  bool has_begun_ = false;
  bool is_searching_ = false;
  Timer timer_;
};

}  // namespace spate::net
