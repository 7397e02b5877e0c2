// The base of the transfers of published links. It is itself in the link's version swarm, and runs an
// ordinary transfer for the current version, which it swaps for the next.
#pragma once

#include <set>

#include "app/engine/transfer.hpp"
#include "app/engine/versions/link_state.hpp"
#include "net/protocol/versions/version_control.hpp"

namespace spate::app {

class VersionedTransfer : public Transfer {
 public:
  [[nodiscard]] const std::shared_ptr<ContentProgress>& contents() const override;
  [[nodiscard]] std::vector<net::BlockFill> fills() const override;
  [[nodiscard]] TransferStatus status() const override;
  void set_limits(const net::Limits& limits) override;
  void set_priorities(const FilePriorities& priorities) override;
  void watch_deliveries() override;
  void serve_browsers(std::shared_ptr<browser::Server> server) override;
  void stop(const std::function<void()>& done) override;

 protected:
  VersionedTransfer(Context context, net::Node& node);

  /// Joins the version swarm. Fails the transfer, and returns false, if the node is already in it.
  [[nodiscard]] bool join_versions(LinkState link, const std::vector<PeerName>& peers);
  /// Passes on the highest record, if there is one.
  void announce();

  /// Stops the current version's transfer, if any, and calls `then` once that holds no lock. Until then it
  /// must not be called again.
  void retire_current(std::function<void()> then);
  /// Starts the transfer of a version, and announces the highest record.
  template <typename Kind, typename... Arguments>
  void start_current(Arguments&&... arguments) {
    adopt(std::make_unique<Kind>(context_for_current(), node(), std::forward<Arguments>(arguments)...));
  }
  [[nodiscard]] const Transfer* current() const { return is_retiring_ ? nullptr : current_.get(); }

  /// Called on each piece of news, once `link_.record` has been stored. `is_newer` says if that has changed.
  virtual void on_news(bool is_newer) = 0;
  /// Takes the events of the current version's transfer, but for its link.
  virtual void on_event(Event event) = 0;

  LinkState link_;
  bool has_news_ = false;  ///< Whether a peer or the DHT has vouched for `link_.record` in this run.
  std::optional<VersionStatus> version_;

 private:
  void perform(const net::work::Task& /*task*/) override {}
  [[nodiscard]] Context context_for_current();
  void adopt(std::unique_ptr<Transfer> transfer);
  void take_event(const Event& event);
  void take_news(const net::VersionNews& news);
  void remember(const net::Address& peer);
  void open_to_browsers();

  std::set<net::Address> remembered_;
  std::int64_t highest_heard_ = 0;

  // These are handed from each version's transfer to the next.
  net::Limits current_limits_;
  bool current_watches_deliveries_ = false;
  std::shared_ptr<browser::Server> browser_server_;
  std::string browser_token_;
  std::string browser_url_;  ///< As last reported.
  std::uint64_t earlier_symbols_sent_ = 0;

  WaitGroup current_locks_;
  std::unique_ptr<Transfer> current_;
  bool is_retiring_ = false;
  std::uint64_t generation_ = 0;  ///< Counts the retirements, to tell a retired transfer's events.
};

}  // namespace spate::app
