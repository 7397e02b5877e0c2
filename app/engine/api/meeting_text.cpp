#include "app/engine/api/meeting_text.hpp"

#include <fmt/core.h>

#include "app/text/units.hpp"

namespace spate::app {
namespace {

using MeetingOutcome = net::MeetingStatus::Outcome;

constexpr std::string_view kOpenAPort =
    "turn on UPnP in either side's router, or forward UDP port 7474 there";

std::string about_relays(const net::MeetingStatus& meeting) {
  switch (meeting.outcome) {
    case MeetingOutcome::kRelaysRefusedHere:
      return "this host refuses listed relays; allow them by leaving out --no-listed-relays";
    case MeetingOutcome::kRelaysRefusedThere:
      return "the sharer refuses listed relays; name a relay of your own with --via";
    case MeetingOutcome::kNoRelay:
      return fmt::format("the DHT lists no relay; {}", kOpenAPort);
    default:
      return fmt::format("none of {} could join the two; {}", count_of(meeting.relays_tried, "relay"),
                         kOpenAPort);
  }
}

/// For when the other side has answered through the DHT.
std::string explain_answer(const net::MeetingStatus& meeting) {
  const std::string found =
      "the sharer is running" + (meeting.their_address ? " at " + meeting.their_address->to_string() : "");
  if (meeting.outcome == MeetingOutcome::kConnecting)
    return found + ", and Spate is looking for a path to it";
  const bool is_hopeless =
      meeting.our_nat == net::NatKind::kPicksPorts && meeting.their_nat == meeting.our_nat;
  return fmt::format("{}, but {}: it is {}, and this host is {}; {}", found,
                     is_hopeless ? "there is no direct path" : "hole punching failed",
                     describe_nat(meeting.their_nat), describe_nat(meeting.our_nat), about_relays(meeting));
}

}  // namespace

std::string_view describe_nat(net::NatKind kind) {
  switch (kind) {
    case net::NatKind::kNone:
      return "not behind a NAT";
    case net::NatKind::kSamePort:
      return "behind a NAT that uses one port for all peers";
    case net::NatKind::kPicksPorts:
      return "behind a NAT that picks a new port for each peer";
    case net::NatKind::kBlocksUdp:
      return "on a network that seems to block UDP";
    case net::NatKind::kUnknown:
      break;
  }
  return "at no known IPv4 address";
}

std::string explain_meeting(const net::MeetingStatus& meeting, const std::string& unanswered) {
  const std::string also = unanswered.empty() ? "" : ", and " + unanswered;
  switch (meeting.outcome) {
    case MeetingOutcome::kOff:
    case MeetingOutcome::kSearching:
      return "Spate is looking for the sharer in the DHT";
    case MeetingOutcome::kNoDht:
      return fmt::format(
          "the DHT cannot be reached from here, perhaps because this network blocks UDP{}; ask the sharer "
          "for a link "
          "that names a relay, made with --via",
          also);
    case MeetingOutcome::kNobodyListed:
      return fmt::format("the DHT lists no sharer{}; check that the sharer is running, with the DHT on",
                         also);
    case MeetingOutcome::kNoAnswer:
      return fmt::format(
          "the sharer does not answer through {}{}; check that it is still running, and still has this share",
          meeting.our_nat == net::NatKind::kBlocksUdp ? "a relay" : "the DHT", also);
    default:
      return explain_answer(meeting);
  }
}

std::string explain_code_search(const net::MeetingStatus& meeting) {
  switch (meeting.outcome) {
    case MeetingOutcome::kOff:
      return "no sender of this code has been found, and the DHT is off; name the sender's address with "
             "--peer";
    case MeetingOutcome::kSearching:
      return "Spate is looking for the sender of this code, on this network and in the DHT";
    case MeetingOutcome::kNoDht:
      return "nobody on this network offers this code, and the DHT cannot be reached from here; check its "
             "first two "
             "words, or ask the sender for a link";
    case MeetingOutcome::kNobodyListed:
      return "nobody offers this code, on this network or in the DHT; check its first two words with the "
             "sender";
    case MeetingOutcome::kNoAnswer:
      return "the sender of this code no longer answers, so it may have been used or have expired; ask for a "
             "new one";
    default:
      return explain_answer(meeting);
  }
}

}  // namespace spate::app
