#include "app/daemon/handover/nearby_devices.hpp"

#include <algorithm>
#include <tuple>

#include "app/daemon/handover/readiness.hpp"

namespace spate::app {

void NearbyDevices::set_runner(HandoverRunner* runner) {
  runner_ = runner;
  offers_.clear();
  if (is_visible_) show_or_hide();
}

void NearbyDevices::configure(std::string name, bool is_visible) {
  if (name == name_ && is_visible == is_visible_) return;
  name_ = std::move(name);
  is_visible_ = is_visible;
  show_or_hide();
}

void NearbyDevices::show_or_hide() {
  if (runner_ != nullptr) runner_->set_visible(is_visible_ ? std::optional(name_) : std::nullopt);
}

std::vector<NearbyDevice> NearbyDevices::look() {
  std::vector<NearbyDevice> devices =
      runner_ != nullptr ? runner_->look_nearby() : std::vector<NearbyDevice>();
  std::ranges::stable_sort(devices, {}, &NearbyDevice::name);
  return devices;
}

Result<> NearbyDevices::send(Share& share, std::string_view device) {
  if (runner_ == nullptr) return no_network(registry_->context());
  if (Result<> ready = check_is_on_offer(registry_->sample(share)); !ready) return ready;
  for (const NearbyDevice& each : runner_->look_nearby()) {
    if (to_hex(each.key.bytes) == device && runner_->offer_nearby(each.key, name_, *share.id())) return {};
  }
  return fail("that device is no longer nearby; check that it is still on this network, and visible",
              Error::Kind::kNotFound);
}

Result<> NearbyDevices::reply(OfferId offer, bool is_accepted) {
  const auto taken = offers_.extract(offer);
  if (!taken) return fail("that offer has been answered, or has ended", Error::Kind::kNotFound);
  runner_->reply_to_offer(taken.mapped().sender, taken.mapped().share, is_accepted);
  return {};
}

NearbyListener NearbyDevices::engine_listener() {
  return {.on_offer = std::bind_front(&NearbyDevices::on_offer, this),
          .on_reply = [this](const NearbyDevice& receiver, const ContentId& id, bool is_accepted) {
            if (const Share* const share = registry_->find(id))
              listener_.on_reply(share->key(), receiver, is_accepted);
          }};
}

void NearbyDevices::on_offer(const NearbyDevice& sender, const ContentId& share, const std::string& link) {
  if (runner_ == nullptr) return;
  if (offers_.size() == kMostOffers) std::ignore = reply(offers_.begin()->first, false);
  const OfferId offer = ++last_offer_;
  offers_[offer] = {sender.key, share};
  if (!is_visible_ || !listener_.on_offer(offer, sender, link)) std::ignore = reply(offer, false);
}

}  // namespace spate::app
