#include "app/engine/serve/browser_access.hpp"

#include <utility>

#include "app/browser/server.hpp"

namespace spate::app {

Result<std::shared_ptr<browser::Server>> BrowserServers::at(const net::Address& address) {
  if (std::shared_ptr<browser::Server> server = servers_[address].lock()) return server;
  return browser::Server::listen(address).map([&](std::shared_ptr<browser::Server> server) {
    servers_[address] = server;
    return server;
  });
}

BrowserAccess::BrowserAccess(const Context& context, Listener listener)
    : context_(&context), listener_(std::move(listener)), tasks_(context.loop) {}

BrowserAccess::~BrowserAccess() { close(); }

std::string BrowserAccess::open(std::shared_ptr<browser::Server> server, const std::string& token) {
  if (server == server_) return publication_->token();
  close();
  server_ = std::move(server);
  const auto on_wanted = [this, post = tasks_.poster()](const std::vector<BlockIndex>& blocks) {
    net::BlockSet wanted;
    for (const BlockIndex block : blocks) wanted.insert(block);
    post([this, wanted] {
      if (files_) listener_.on_wanted(publication_ ? wanted : net::BlockSet());
    });
  };
  const auto on_unreadable = [this, post = tasks_.poster()](BlockIndex block) {
    post([this, block] {
      if (files_) listener_.on_unreadable(block);
    });
  };
  publication_ = server_->publish({on_wanted, on_unreadable}, token);
  publish_files();
  return publication_->token();
}

void BrowserAccess::close() {
  if (!publication_) return;
  publication_.reset();
  has_reported_ = false;
  context_->workers.general.dispose_of(std::exchange(server_, nullptr));
}

void BrowserAccess::set_files(Files files) {
  files_ = std::move(files);
  publish_files();
}

void BrowserAccess::set_attributes(Bytes attributes) {
  attributes_ = std::move(attributes);
  if (publication_) publication_->content().set_attributes(attributes_);
}

void BrowserAccess::publish_files() {
  if (!publication_ || !files_) return;
  publication_->content().set_files(files_->manifest, files_->reader, files_->selection, files_->missing);
  publication_->content().set_attributes(attributes_);
  if (!std::exchange(has_reported_, true))
    context_->report(event::Browsers{publication_->url(), publication_->file_url()});
}

void BrowserAccess::note_arrived(BlockIndex block) {
  if (files_) files_->missing.erase(block);
  if (publication_) publication_->content().note_arrived(block);
}

void BrowserAccess::note_lost(BlockIndex block) {
  if (files_) files_->missing.insert(block);
  if (publication_) publication_->content().note_lost(block);
}

void BrowserAccess::stop() {
  close();
  files_.reset();
}

}  // namespace spate::app
