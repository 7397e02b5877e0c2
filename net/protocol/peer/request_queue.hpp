// A peer as a receiver of symbols: the lanes that it has asked of us. We keep no record of what it holds.
#pragma once

#include <deque>

#include "net/protocol/base/rate_meter.hpp"
#include "net/protocol/peer/block_cache.hpp"
#include "net/protocol/peer/channel_sender.hpp"
#include "net/protocol/peer/share_pacer.hpp"

namespace spate::net {

class RequestQueue {
 public:
  static constexpr std::ptrdiff_t kMaxRequests = 512;

  /// A request that we have taken on.
  struct Entry {
    message::Request request;
    std::size_t block_size = 0;
    /// Keeps the block in memory. It is set at once for second-hand symbols, and otherwise shortly before the
    /// lane is served.
    Lease lease;
    TimePoint leased_at;
    std::uint32_t sent = 0;
    std::uint32_t load_cost = 0;  ///< What the peer is charged if the block is not in memory.

    [[nodiscard]] bool wants_repair() const {
      return to_number(request.first) + request.count > symbols_in(block_size);
    }
  };

  enum class Readiness {
    kIdle,
    kReading,  ///< The peer's session is woken when the block is read, or when it can pay for that.
    kLater,    ///< It waits for memory, or for its turn under the share's limit. Nothing wakes the session.
    kReady,
  };

  explicit RequestQueue(ChannelSender sender) : sender_(sender) {}

  /// `pacer` must outlive it.
  void set_pacer(SharePacer& pacer) { pacer_ = &pacer; }

  [[nodiscard]] bool is_full() const { return std::ssize(entries_) >= kMaxRequests; }
  [[nodiscard]] bool is_idle() const { return entries_.empty(); }
  /// Whether its next lane waits until the peer can pay for loading the block.
  [[nodiscard]] bool awaits_credit() const { return awaits_credit_; }

  /// Whether the peer began this block lately, and has not yet asked for more than it could need.
  [[nodiscard]] bool has_begun(BlockIndex block) const;

  void add(Entry entry);
  void stop(const message::Stop& stop);

  /// Gets the blocks of the coming lanes into memory.
  [[nodiscard]] Readiness prepare(TimePoint now, const SwarmId& share, BlockCache& cache,
                                  LoadBudget::Account& payer);

  /// Only after prepare has said kReady. The result may point into `scratch`.
  [[nodiscard]] frame::Symbol take_symbol(TimePoint now, MutableBytes scratch);

  [[nodiscard]] std::uint64_t symbols_sent() const { return symbols_sent_; }
  [[nodiscard]] double symbols_per_second(TimePoint now) const { return rate_.per_second(now); }
  [[nodiscard]] TimePoint sent_at() const { return sent_at_; }

 private:
  struct Begun {
    BlockIndex block{};
    std::int64_t symbols_left = 0;
  };

  [[nodiscard]] bool has_turn(TimePoint now);
  void lease_blocks(TimePoint now, const SwarmId& share, BlockCache& cache, LoadBudget::Account& payer);

  /// Removes the requests that are complete or cannot be served, and sends Finished for each.
  void finish_lanes(TimePoint now);

  ChannelSender sender_;
  SharePacer* pacer_ = nullptr;
  SharePacer::Turn turn_;
  std::vector<Entry> entries_;  ///< By rank.
  std::deque<Begun> begun_;
  bool leases_are_current_ = false;
  bool awaits_credit_ = false;
  std::uint64_t symbols_sent_ = 0;
  RateMeter rate_{1s};
  TimePoint sent_at_;
};

}  // namespace spate::net
