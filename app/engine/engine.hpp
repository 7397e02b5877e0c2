// The engine: one identity and one socket, serving and fetching any number of shares.
#pragma once

#include <functional>
#include <memory>

#include "app/engine/api/reports.hpp"
#include "app/engine/api/requests.hpp"

namespace spate::net {
class Loop;
}

namespace spate::app {

class ContentProgress;
struct NetworkReport;

/// Every call, and every callback, is on the loop's thread, and none waits for the disk. Several engines
/// may share a loop, which must outlive them. A callback may call the engine, but not destroy it.
class Engine {
 public:
  using Listener = std::function<void(TransferId, const Event&)>;

  /// Takes an identity from the state folder, and binds the socket.
  [[nodiscard]] static Result<std::unique_ptr<Engine>> start(net::Loop& loop, const EngineOptions& options,
                                                             Listener listener);

  /// Cancels the running jobs, waits for the workers, and removes the port mapping. Call stop() first, or the
  /// symbols that are not yet stored are lost.
  ~Engine();

  /// A path that cannot be read is reported as event::Failed.
  TransferId share(ShareRequest request);

  TransferId serve(ServeRequest request);

  /// It reports event::Version for each version that it serves.
  TransferId publish(PublishRequest request);
  /// Scans a published path again, and signs a new version if it has changed. Other transfers ignore this.
  void publish_again(TransferId transfer);

  /// Fails at once on a damaged link; anything later is reported as event::Failed.
  [[nodiscard]] Result<TransferId> fetch(FetchRequest request);

  /// Makes a short code for a link, and reports event::Code. The code works until the transfer is removed.
  [[nodiscard]] Result<TransferId> offer_code(const std::string& link);
  /// Fails at once on a mistyped code. Otherwise it ends with event::Link or event::Failed, and must then be
  /// removed. Fetch that link soon and with this engine, which has a session with the sender.
  [[nodiscard]] Result<TransferId> redeem(const RedeemRequest& request);

  /// With a name, devices on the local network see this one and can offer it shares.
  void set_visible(std::optional<std::string> name);
  void set_nearby_listener(const NearbyListener& listener);
  /// Returns the devices that have been found so far, and goes on looking for the next ten seconds.
  [[nodiscard]] std::vector<NearbyDevice> look_nearby();
  /// Offers a share that this engine serves. Returns false if look_nearby() has not listed the device.
  [[nodiscard]] bool offer_nearby(const PeerKey& device, const std::string& own_name, const ContentId& share);
  void reply_to_offer(const PeerKey& sender, const ContentId& share, bool is_accepted);

  [[nodiscard]] TransferStatus status(TransferId transfer) const;
  [[nodiscard]] std::shared_ptr<ContentProgress> contents(TransferId transfer) const;
  /// The blocks that have symbols, and are not yet verified.
  [[nodiscard]] std::vector<net::BlockFill> fills(TransferId transfer) const;
  [[nodiscard]] net::Address address() const;
  [[nodiscard]] NetworkReport network() const;
  /// Warnings for the user at start-up: that the default port was in use, or that the TCP port could not be
  /// opened.
  [[nodiscard]] std::vector<std::string> port_warnings() const;

  void set_limits(const net::Limits& limits);
  /// Limits one transfer's rates, besides the limits for all. `background` is ignored.
  void set_limits(TransferId transfer, const net::Limits& limits);
  /// It has no effect on a transfer that fetches nothing.
  void set_priorities(TransferId transfer, const FilePriorities& priorities);
  /// From now on the transfer reports event::Delivered.
  void watch_deliveries(TransferId transfer);
  /// Serves a share, or a download to files, over HTTP. It reports event::Browsers once the files are open.
  /// Transfers that name the same address share one server, and port 0 takes any free port.
  [[nodiscard]] Result<> serve_browsers(TransferId transfer, const net::Address& address);
  void stop_serving_browsers(TransferId transfer);

  /// Ends a transfer and stores its progress. Calls `done` once the transfer holds no file or lock. The id
  /// must not be used again after this call.
  void remove(TransferId transfer, std::function<void()> done);

  /// Closes the sessions with all peers, stores what has arrived, and then calls `done`. A removal that is
  /// under way then ends only when the engine is destroyed, and its own `done` is never called.
  void stop(std::function<void()> done);

 private:
  class Parts;
  explicit Engine(std::unique_ptr<Parts> parts);

  std::unique_ptr<Parts> parts_;
};

}  // namespace spate::app
