#include "net/protocol/broadcast/transmitter.hpp"

#include <utility>

namespace spate::net::broadcast {
namespace {

constexpr std::size_t kIpv4AndUdpHeaders = 28;
constexpr std::size_t kIpv6AndUdpHeaders = 48;

/// Packets that are due within this time leave together, which spares wake-ups.
constexpr Duration kTick = 1ms;
constexpr Duration kLongestBurst = 8ms;
constexpr Duration kMostTimeMadeUp = 100ms;
constexpr double kCatchUpFactor = 1.5;

TokenBucket bucket_holding(Duration time, double per_second) {
  return {per_second, std::max(2.0, per_second * to_seconds(time))};
}

}  // namespace

Transmitter::Transmitter(const ShareSecret& share, const BlockTable& blocks, BlockIndex first_content,
                         const Address& group, Bandwidth rate, Random random, const Changes& changes)
    : group_(group),
      bytes_per_symbol_(kPacketSize + (group.ip.is_v4() ? kIpv4AndUdpHeaders : kIpv6AndUdpHeaders)),
      packets_per_second_(rate.bytes_per_second() / static_cast<double>(bytes_per_symbol_)),
      keys_(share),
      random_(std::move(random)),
      schedule_(blocks, first_content, packets_per_second_, Random::from_seed(random_.next()), changes),
      average_(bucket_holding(kMostTimeMadeUp, packets_per_second_)),
      peak_(bucket_holding(kLongestBurst, kCatchUpFactor * packets_per_second_)) {}

std::optional<Outgoing> Transmitter::poll_datagram(TimePoint now, MutableBytes buffer) {
  // Time spent waiting for the disk is not made up.
  if (std::exchange(is_waiting_, false)) average_.take(now, std::max(0.0, average_.level(now) - 1));

  while (average_.level(now) >= 1 && peak_.level(now) >= 1) {
    const std::optional<Schedule::Entry> entry = schedule_.next();
    is_waiting_ = !entry;
    if (is_waiting_) break;
    average_.take(now, 1);
    peak_.take(now, 1);
    if (entry->content == nullptr) continue;

    // When the numbers wrap, a new stream brings a new key.
    const auto number = static_cast<std::uint32_t>(symbols_sent_++);
    if (number == 0) cipher_ = keys_.cipher(keys_.new_stream(random_));
    std::array<std::uint8_t, kSymbolSize> scratch{};
    cipher_->seal(number, {entry->label, entry->content->symbol(entry->label.esi, scratch)}, buffer);
    return Outgoing{{group_}, kPacketSize};
  }
  return std::nullopt;
}

TimePoint Transmitter::next_deadline() const {
  if (is_waiting_) return kNever;
  const double packets = std::max(1.0, packets_per_second_ * to_seconds(kTick));
  return std::max(average_.time_of(packets), peak_.time_of(packets));
}

}  // namespace spate::net::broadcast
