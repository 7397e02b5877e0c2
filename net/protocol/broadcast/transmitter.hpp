// The sending end of a broadcast: it seals what the schedule names, at an even pace.
#pragma once

#include "net/protocol/base/bandwidth.hpp"
#include "net/protocol/base/protocol.hpp"
#include "net/protocol/base/token_bucket.hpp"
#include "net/protocol/broadcast/schedule.hpp"

namespace spate::net::broadcast {

/// Its owner reads the blocks that schedule() wants, and polls again after each. Not thread safe.
class Transmitter final : public Protocol {
 public:
  /// `rate` counts whole IP packets.
  Transmitter(const ShareSecret& share, const BlockTable& blocks, BlockIndex first_content,
              const Address& group, Bandwidth rate, Random random, const Changes& changes = {});

  [[nodiscard]] Schedule& schedule() { return schedule_; }
  [[nodiscard]] std::uint64_t symbols_sent() const { return symbols_sent_; }
  /// What a symbol takes of the rate.
  [[nodiscard]] std::size_t bytes_per_symbol() const { return bytes_per_symbol_; }

  /// A broadcast receives nothing.
  void handle_datagram(TimePoint /*now*/, const Route& /*route*/, MutableBytes /*datagram*/) override {}
  [[nodiscard]] std::optional<Outgoing> poll_datagram(TimePoint now, MutableBytes buffer) override;
  [[nodiscard]] TimePoint next_deadline() const override;

 private:
  Address group_;
  std::size_t bytes_per_symbol_;
  double packets_per_second_;
  Keys keys_;
  Random random_;
  Schedule schedule_;
  std::optional<StreamCipher> cipher_;
  /// The first bucket enforces the average rate, and saves up the time that a busy host has lost. The second
  /// limits how fast that time is made up.
  TokenBucket average_;
  TokenBucket peak_;
  bool is_waiting_ = true;
  std::uint64_t symbols_sent_ = 0;
};

}  // namespace spate::net::broadcast
