#include "net/protocol/api/meeting_status.hpp"

namespace spate::net {

std::string_view name_of(NatKind kind) {
  constexpr std::array kNames{"unknown", "none", "same_port", "picks_ports", "blocks_udp"};
  return kNames.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(MeetingStatus::Outcome outcome) {
  constexpr std::array kNames{"off",           "searching",           "no_dht",
                              "nobody_listed", "no_answer",           "connecting",
                              "no_relay",      "relays_refused_here", "relays_refused_there",
                              "relays_failed"};
  return kNames.at(static_cast<std::size_t>(outcome));
}

}  // namespace spate::net
