#include "app/engine/network/nearby_finder.hpp"

#include <utility>

namespace spate::app {
namespace {

constexpr net::Duration kLookingTime = std::chrono::seconds(10);
constexpr net::Duration kNearbyAskPeriod = std::chrono::seconds(2);

}  // namespace

NearbyFinder::NearbyFinder(net::Loop& loop, Reachability& reachability, net::HandoverControl& handovers)
    : loop_(loop), reachability_(reachability), handovers_(handovers), asks_(loop, [this] { announce(); }) {}

void NearbyFinder::set_visible(std::optional<std::string> name) {
  is_visible_ = name.has_value();
  handovers_.set_visible(std::move(name));
  announce();
}

std::vector<net::NearbyDevice> NearbyFinder::look() {
  const net::TimePoint now = loop_.now();
  if (now >= std::exchange(looks_until_, now + kLookingTime)) announce();
  return handovers_.nearby_devices(now);
}

void NearbyFinder::announce() {
  const bool seeks = loop_.now() < looks_until_;
  reachability_.set_local_interest({sha256(as_view("spate nearby"))}, *this,
                                   {.seeks = seeks, .advertises = is_visible_});
  if (seeks) asks_.start(kNearbyAskPeriod);
}

void NearbyFinder::add_address(const net::Address& address, Origin /*origin*/) {
  handovers_.greet_nearby(loop_.now(), address);
}

}  // namespace spate::app
