#include "net/protocol/peer/source_gauge.hpp"

#include <algorithm>
#include <cmath>

namespace spate::net {
namespace {

/// A source is first taken to send its initial window each round trip. A near one may be slow all the same.
constexpr double kFirstFlight = 32;
constexpr Duration kShortestFirstFlight = 25ms;
constexpr double kSlowestSpeed = 0.1;
constexpr double kPeakSeconds = 2;

constexpr double kRecentSymbols = 500;
constexpr double kLastingSymbols = 5000;
constexpr double kNegligibleLoss = 1e-9;
/// More losses in a row than this are an outage, which says nothing about the symbols still to come.
constexpr std::uint32_t kLongestRandomRun = 12;

/// A source that loses more than this is not asked for more to make up for it.
constexpr double kWorstLoss = 0.6;

}  // namespace

SpeedGauge::SpeedGauge(Duration round_trip)
    : speed_(kFirstFlight / to_seconds(std::max(round_trip, kShortestFirstFlight))) {}

void SpeedGauge::update(TimePoint now, Duration round_trip) {
  if (now - counted_until_ < 1ms) return;
  const double seconds = to_seconds(now - counted_until_);
  // Short enough to follow a source that doubles each round trip, but never just a few symbols long.
  const double memory = std::max({to_seconds(round_trip) / 2, 0.05, std::min(8 / speed_, 2.0)});
  speed_ += (uncounted_ / seconds - speed_) * (1 - std::exp(-seconds / memory));
  speed_ = std::max(speed_, kSlowestSpeed);
  peak_ = std::max(speed_, peak_ * std::exp(-seconds / kPeakSeconds));
  uncounted_ = 0;
  counted_until_ = now;
}

void LossGauge::add(std::uint32_t passed, std::uint32_t lost) {
  if (lost > kLongestRandomRun) return;
  const auto fade = [&](Fading& tally, double memory) {
    const double kept = memory / (memory + passed);
    // Left to fade for ever, the count would become a subnormal number, which is slow to multiply.
    tally = {tally.passed * kept + passed, (tally.lost > kNegligibleLoss ? tally.lost * kept : 0) + lost};
  };
  fade(recent_, kRecentSymbols);
  fade(lasting_, kLastingSymbols);
}

void LossGauge::undo_loss() {
  recent_.lost = std::max(0.0, recent_.lost - 1);
  lasting_.lost = std::max(0.0, lasting_.lost - 1);
}

double LossGauge::likely() const {
  return std::min({recent_.lost / (recent_.passed + 20), lasting_.lost / (lasting_.passed + 20), kWorstLoss});
}

double LossGauge::feared() const { return std::min(likely() + 2 / (lasting_.passed + 20), kWorstLoss); }

}  // namespace spate::net
