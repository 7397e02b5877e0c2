#include "app/engine/api/progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "app/engine/api/meeting_text.hpp"

namespace spate::app {
namespace {

constexpr net::Duration kRateWindow = std::chrono::seconds(3);
constexpr double kLongestEstimateSeconds = 365 * 24 * 3600;

/// ` at 192.0.2.1:7474 or 192.0.2.2:7474`, or nothing.
std::string at_addresses(const std::vector<net::Address>& addresses, std::string_view conjunction) {
  constexpr std::size_t kMostNamed = 4;
  std::string text;
  for (std::size_t index = 0; index < std::min(addresses.size(), kMostNamed); ++index) {
    const bool last = index + 1 == addresses.size();
    text += index == 0 ? " at " : last ? fmt::format(" {} ", conjunction) : ", ";
    text += addresses[index].to_string();
  }
  if (addresses.size() > kMostNamed) {
    text += fmt::format(" {} {} more", conjunction, addresses.size() - kMostNamed);
  }
  return text;
}

}  // namespace

double Progress::fraction() const {
  if (status.size == 0) return 0;
  return static_cast<double>(std::min(status.done, status.size)) / static_cast<double>(status.size);
}

std::size_t Progress::connected_peers() const {
  return static_cast<std::size_t>(std::ranges::count(status.swarm.peers, true, &net::PeerStatus::connected));
}

net::Bandwidth Progress::upload_rate() const {
  double total = 0;
  for (const net::PeerStatus& peer : status.swarm.peers) total += peer.up.bytes_per_second();
  return net::Bandwidth::from_bytes_per_second(total);
}

Progress ProgressMeter::sample(net::TimePoint now, TransferStatus status) {
  using Phase = TransferStatus::Phase;
  if (std::exchange(phase_, status.phase) != status.phase) {
    recent_.clear();
    most_done_ = 0;
    last_advance_ = now;
  }
  // Arriving symbols count as progress, because those of the manifest add nothing to `done`. They do not
  // count while the swarm reports a stall, as it does when they keep failing verification.
  const bool arrived =
      std::exchange(symbols_received_, status.swarm.symbols_received) < status.swarm.symbols_received;
  const bool needs_network = status.phase == Phase::kLocating || status.phase == Phase::kFetching;
  if (!needs_network || status.done > most_done_ || (arrived && status.swarm.stall == net::Stall::kNone)) {
    last_advance_ = now;
  }
  most_done_ = std::max(most_done_, status.done);

  recent_.push_back({now, status.done});
  while (recent_.size() > 2 && now - recent_[1].time >= kRateWindow) recent_.pop_front();

  Progress progress{.status = std::move(status), .idle = now - last_advance_};
  const Sample& oldest = recent_.front();
  const std::uint64_t done = progress.status.done;
  if (now > oldest.time && done > oldest.done) {
    const double rate = static_cast<double>(done - oldest.done) / net::to_seconds(now - oldest.time);
    const double seconds = static_cast<double>(std::max(progress.status.size, done) - done) / rate;
    progress.rate = net::Bandwidth::from_bytes_per_second(rate);
    if (seconds < kLongestEstimateSeconds) progress.time_left = net::from_seconds(seconds);
  }
  return progress;
}

const char* name_of(net::Carrier carrier) {
  if (carrier == net::Carrier::kRelay) return "relay";
  return carrier == net::Carrier::kTcp ? "tcp" : "udp";
}

namespace {

std::string cause_of_stall(const net::SwarmStatus& swarm) {
  const bool several = swarm.stalled_at.size() > 1;
  const std::string peers =
      fmt::format("the {}{}", several ? "peers" : "peer", at_addresses(swarm.stalled_at, "and"));
  if (swarm.meeting.outcome != net::MeetingStatus::Outcome::kOff) {
    return explain_meeting(swarm.meeting, swarm.stalled_at.empty()
                                              ? ""
                                              : "nobody answers" + at_addresses(swarm.stalled_at, "or"));
  }
  switch (swarm.stall) {
    case net::Stall::kNoAddresses:
      return "there is no address to try; name a peer with --peer HOST:PORT";
    case net::Stall::kNoAnswer:
      return fmt::format(
          "nobody answers{}; check that the sharer is running and that its port can be reached, or name "
          "another "
          "address with --peer",
          at_addresses(swarm.stalled_at, "or"));
    case net::Stall::kNoBroadcast:
      return fmt::format(
          "no broadcast of this share is heard{}; check the group, and that multicast can reach this host",
          at_addresses(swarm.stalled_at, "or"));
    case net::Stall::kAbsentFromRelay:
      return fmt::format("the sharer is not at the relay{}; check that it is running, or ask for a new link",
                         at_addresses(swarm.stalled_at, "or"));
    case net::Stall::kOtherVersion:
      return fmt::format("{} {} another version of the protocol; update Spate at both ends", peers,
                         several ? "speak" : "speaks");
    case net::Stall::kBanned:
      return fmt::format("{} sent wrong data and {} banned; name another source with --peer", peers,
                         several ? "are" : "is");
    case net::Stall::kUnknownShare:
      return fmt::format("{} {} not have this share; ask the sharer for a new link", peers,
                         several ? "do" : "does");
    case net::Stall::kBlocksMissing:
      return "no peer has the blocks that are missing; ask someone with a whole copy to share it again";
    case net::Stall::kSpoiled:
      return "the data to be had does not match the share's hashes; name another source with --peer";
    case net::Stall::kQueued:
      return "the sources are busy with others; wait for a turn, or name another source with --peer";
    case net::Stall::kNone:
      break;
  }
  return "no symbols are arriving; check the connection";
}

}  // namespace

std::string explain_stall(const TransferStatus& status) {
  if (status.seeks_code) return explain_code_search(status.swarm.meeting);
  if (!status.unavailable) return explain_stall(status.swarm);
  return fmt::format("no peer has {}, which changed after the link was made; ask the sharer for a new link",
                     status.unavailable->names);
}

std::string explain_stall(const net::SwarmStatus& swarm) {
  const auto is_web_seed = [](const net::PeerStatus& source) { return source.name.starts_with("http"); };
  const bool web_seed_waits = !swarm.copies && std::ranges::any_of(swarm.peers, is_web_seed);
  return cause_of_stall(swarm) +
         (web_seed_waits ? " (a web seed has no manifest, so a peer must give that first)" : "");
}

}  // namespace spate::app
