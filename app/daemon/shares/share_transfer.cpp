// The part of Share that turns its record into what it asks of its transfer.
#include <utility>

#include "app/daemon/shares/share.hpp"
#include "storage/base/printable.hpp"
#include "storage/link/link.hpp"

namespace spate::app {

void Share::tune_transfer() {
  context_->transfers->set_limits(*transfer_, record_.limits);
  if (is_in_queue()) context_->transfers->set_priorities(*transfer_, record_.priorities);
  if (record_.once || watches_deliveries_) context_->transfers->watch_deliveries(*transfer_);
  browser_problem_.clear();
  if (!record_.serves_browsers) {
    if (std::exchange(browser_address_, std::nullopt)) context_->transfers->stop_serving_browsers(*transfer_);
  } else if (const Result<> served = try_serving_browsers(record_.http_listen); !served) {
    browser_problem_ = "it is not served to browsers: " + printable(served.error().message);
  }
}

TransferRequest Share::transfer_request() const {
  const storage::CopyLocation& location = record_.location;
  std::vector<PeerName> peers = record_.peers;
  peers.insert(peers.end(), context_->peers.begin(), context_->peers.end());
  const ShareRequest share{location.path, record_.is_private, peers, record_.web_seeds, location.sharing};
  if (record_.is_published()) {
    return PublishRequest{
        .share = share, .watch = record_.versions->is_automatic, .resumes = copy_ && !is_publishing_};
  }
  if (copy_ && !record_.is_followed()) {
    return ServeRequest{*copy_, location_to_serve(record_, *presence_), peers,
                        location.is_download ? std::vector<net::WebUrl>() : record_.web_seeds};
  }
  if (!location.is_download) return share;
  return fetch_request(std::move(peers));
}

FetchRequest Share::fetch_request(std::vector<PeerName> peers) const {
  using Goal = FetchRequest::Goal;
  const storage::CopyLocation& location = record_.location;
  const Goal goal = is_mirror() ? Goal::kMirror : Goal::kFiles;
  // The link was checked when the record was made.
  storage::Link link = *storage::parse_link(record_.link);
  // A link that is not followed stays at the version that it has, which is an ordinary share.
  if (record_.versions && record_.versions->held && !record_.is_followed()) {
    link.id = record_.versions->held->id;
    link.versions.reset();
  }
  const std::shared_ptr<const storage::Manifest>& manifest = contents_->manifest();
  return FetchRequest{
      .link = storage::format_link(link),
      .goal = is_preview() ? Goal::kManifest : goal,
      .output = location.path,
      .peers = std::move(peers),
      .only = location.only,
      .sequential = record_.sequential,
      .overwrite = record_.overwrite || record_.is_repairing,
      .entries = location.entries,
      .manifest = link.versions || (manifest && manifest->id() == link.id) ? manifest : nullptr,
      .keep = !is_preview() && !is_mirror(),
      .millionths = record_.millionths,
      .web_seeds = record_.web_seeds,
      .group = is_mirror() ? std::nullopt : record_.group,
      .name = location.name,
      .keep_both = record_.keep_both,
      .no_times = record_.no_times,
      .reuses = !record_.no_reuse,
      .reuse = record_.reuse,
      .follow = record_.is_followed() && !is_preview()};
}

void Share::watch_deliveries() {
  watches_deliveries_ = true;
  if (is_running()) tune_transfer();
}

Result<> Share::try_serving_browsers(const std::optional<net::Address>& listen) {
  const net::Address address = listen.value_or(context_->browser_address);
  if (browser_address_ == address) return {};
  return context_->transfers->serve_browsers(*transfer_, address).map([&] {
    browser_address_ = address;
    browser_urls_ = {};
  });
}

}  // namespace spate::app
