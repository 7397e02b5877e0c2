// Looks in the DHT for newer version records, and keeps the ones that we have there.
#pragma once

#include <list>

#include "net/protocol/dht/lookup.hpp"

namespace spate::net {

/// Each link gets a *visit* about once a minute: a look-up, and then a put if the DHT lacks our record.
/// Visits have one budget, so with many links each is visited less often.
class RecordKeeper {
 public:
  struct Finding {
    ShareSecret link;
    /// An authentic item. Nothing means that the look-up has ended, and that nodes have answered it.
    std::optional<DhtItem> item;
  };

  /// The references must outlive it.
  RecordKeeper(DhtClient& client, Random& random);

  /// A link is named by the secret of its version swarm.
  void add(const ShareSecret& link, const PublicKey& publisher);
  void remove(const ShareSecret& link);
  /// Sets the record to keep. Unless the DHT is known to have it, the link is visited next.
  void keep(const ShareSecret& link, const DhtItem& record);

  /// Does what is due. Call it only while the node is in the DHT.
  [[nodiscard]] std::vector<Finding> advance(TimePoint now);
  [[nodiscard]] TimePoint next_deadline() const { return deadline_; }

 private:
  struct Link {
    PublicKey publisher{};
    std::optional<DhtItem> record;
    std::int64_t found = 0;  ///< The highest sequence number that the latest visit saw or put.
    TimePoint next_visit;    ///< kNever during a visit.
    TimePoint next_renewal = kNever;
  };

  struct Visit {
    ShareSecret link;
    Lookup lookup;
    TimePoint ends;
    std::int64_t put = 0;  ///< The sequence number that it has put, if any.
  };

  void begin_visits(TimePoint now);
  /// Returns whether the visit is over.
  bool advance_visit(TimePoint now, Visit& visit, std::vector<Finding>& findings);

  DhtClient* client_;
  Random* random_;
  TokenBucket budget_;
  std::map<ShareSecret, Link> links_;
  std::list<Visit> visits_;
  TimePoint deadline_;
};

}  // namespace spate::net
