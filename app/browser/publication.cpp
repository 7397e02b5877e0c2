#include "app/browser/publication.hpp"

#include "app/browser/paths.hpp"
#include "net/os/host_addresses.hpp"

namespace spate::app::browser {

Publication::Publication(std::shared_ptr<ShareTable> shares, const net::Address& bound,
                         ContentListener listener, const std::string& token)
    : shares_(std::move(shares)),
      bound_(bound),
      content_(std::make_shared<Content>(std::move(listener))),
      token_(shares_->add(content_, token)) {}

Publication::~Publication() {
  shares_->remove(token_);
  content_->close();
}

std::string Publication::url() const { return origin() + '/' + token_ + '/'; }

std::string Publication::file_url() const {
  const std::shared_ptr<const Content::Files> files = content_->files();
  if (!files || !storage::is_file(files->manifest->entry(storage::kRootEntry).kind)) return {};
  return origin() + path_to({token_, Action::kFile}, *files->manifest);
}

std::string Publication::origin() const {
  const std::vector<net::Address> addresses = net::reachable_addresses(bound_);
  // Nearly every phone has IPv4 on its local network, and such an address is short enough to type.
  const auto v4 = std::ranges::find_if(addresses, [](const net::Address& one) { return one.ip.is_v4(); });
  return "http://" + (v4 == addresses.end() ? addresses.front() : *v4).to_string();
}

}  // namespace spate::app::browser
