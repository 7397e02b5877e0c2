// The base of all transfers. It joins and leaves the swarm, finds peers, and reports status
// and failure.
#pragma once

#include "app/engine/api/content_progress.hpp"
#include "app/engine/api/requests.hpp"
#include "app/engine/base/long_job.hpp"
#include "app/engine/network/peer_finder.hpp"
#include "app/engine/serve/block_server.hpp"
#include "app/engine/serve/browser_access.hpp"
#include "app/engine/serve/served_copy.hpp"
#include "net/protocol/node/node.hpp"

namespace spate::app {

class Transfer : protected net::WorkHandler {
 public:
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;
  virtual ~Transfer() = default;

  [[nodiscard]] virtual const std::shared_ptr<ContentProgress>& contents() const { return progress_; }
  [[nodiscard]] virtual std::vector<net::BlockFill> fills() const;

  [[nodiscard]] virtual TransferStatus status() const;
  /// Called when the addresses or relays at which this engine can be reached may have changed.
  virtual void renew_link() {}

  virtual void set_limits(const net::Limits& limits);
  virtual void set_priorities(const FilePriorities& /*priorities*/) {}
  virtual void watch_deliveries();
  virtual void publish_again() {}
  /// With a null server, it stops serving them.
  virtual void serve_browsers(std::shared_ptr<browser::Server> server);
  [[nodiscard]] BrowserAccess& browsers() { return browsers_; }

  /// Leaves the swarm, stores what has arrived, and then calls `done`, which may be at once.
  virtual void stop(const std::function<void()>& done);

 protected:
  Transfer(Context context, net::Node& node);

  [[nodiscard]] net::Node& node() const { return *node_; }

  /// Fails the transfer, and returns false, if the node already holds the share.
  [[nodiscard]] bool join(const ShareSecret& secret, std::optional<net::FetchPolicy> policy,
                          const std::vector<PeerName>& peers);
  void fail(const Error& error);
  void report_delivery(const net::work::Delivered& delivered) const {
    context_.report(event::Delivered{delivered.address, delivered.is_whole});
  }

  /// Reports event::Text if the share is one, and then calls `then`, which may be at once.
  void report_text(std::shared_ptr<const storage::Manifest> manifest, Bytes attributes,
                   std::shared_ptr<storage::BlockReader> reader, std::function<void()> then);

  /// Browsers are waiting for these missing blocks.
  virtual void set_urgent(const net::BlockSet& /*blocks*/) {}
  /// Returns whether the transfer deals with a block that cannot be read.
  virtual bool on_unreadable(BlockIndex block);

  /// Returns the observer for a long job. Its progress appears in status(), and its notices become events.
  [[nodiscard]] Observer observe();

  Context context_;
  net::SwarmHandle* swarm_ = nullptr;  ///< Null before join() and after stop().
  TransferStatus::Phase phase_ = TransferStatus::Phase::kLocating;
  std::string name_;
  std::shared_ptr<ContentProgress> progress_ = std::make_shared<ContentProgress>();
  std::optional<PeerFinder> finder_;
  std::optional<BlockServer> server_;
  std::optional<ServedCopy> copy_;  ///< Set once the files are all in place.
  BrowserAccess browsers_;
  net::TaskScope tasks_;

 private:
  net::Node* node_;
  net::Limits limits_;
  bool watches_deliveries_ = false;
  LongJob job_;
  net::SwarmStatus last_swarm_;  ///< The swarm's status when the transfer left it.
};

}  // namespace spate::app
