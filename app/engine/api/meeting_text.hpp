// Says why two hosts could not meet: what was found, what was tried, and the one thing to do.
#pragma once

#include <string>

#include "net/protocol/api/meeting_status.hpp"

namespace spate::app {

/// Completes "this host is", such as "behind a NAT that picks a new port for each peer".
[[nodiscard]] std::string_view describe_nat(net::NatKind kind);

/// For a download that has reached nobody, with the DHT on. `unanswered` says which addresses were tried, and
/// may be empty.
[[nodiscard]] std::string explain_meeting(const net::MeetingStatus& meeting, const std::string& unanswered);

/// For a receiver that has not reached the sender of its code.
[[nodiscard]] std::string explain_code_search(const net::MeetingStatus& meeting);

}  // namespace spate::app
