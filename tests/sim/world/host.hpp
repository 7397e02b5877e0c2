// A simulated peer: the real protocol, with memory for its disk and a fixed delay for its workers.
#pragma once

#include <set>

#include "net/protocol/node/node.hpp"
#include "tests/sim/world/content.hpp"
#include "tests/sim/world/world.hpp"

namespace spate::sim {

struct HostSpec {
  PathSpec path;
  NetworkPath* shared_path = nullptr;  ///< If set, it is used in place of a path of its own.
  bool is_seed = false;
  net::FetchPolicy policy;
  net::NodeOptions node;  ///< Its identity is chosen for it.
  Duration work_time = 1ms;
  /// Makes it a liar: says whether the nth symbol that it sends is wrong.
  std::function<bool(std::uint64_t)> lies;
  std::optional<NatSpec> nat;
  bool blocks_udp = false;
  std::vector<Address> relays;  ///< As with --via.
  std::optional<net::RelayLimits> relaying;
  /// If set, one worker loads the blocks to be served in turn, at this rate. Encoding takes as long again.
  std::optional<Bandwidth> load_rate;
  Duration clock_error{};  ///< How far its clock is ahead of the world's.
};

class Host final : net::WorkHandler {
 public:
  /// Given to the node of every host that is made while it is set.
  static inline net::ControllerTrace trace;

  /// Starts at once. `content` must outlive it, and it must outlive any running of `world`.
  Host(World& world, const Content& content, HostSpec spec);
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;

  /// As with --peer. It is remembered across restarts.
  void dial(const Address& address);
  /// Dials through a relay, as for a link that names one.
  void call(const Address& relay, const PeerKey& callee);
  void set_limits(const net::Limits& limits);

  /// As kill -9 does: no goodbye, and only what was stored is kept.
  void kill();
  void start();

  /// As Ctrl-C does.
  void quit();

  [[nodiscard]] const Address& address() const { return socket_->address; }
  [[nodiscard]] Socket& socket() const { return *socket_; }
  [[nodiscard]] NetworkPath& path() const { return *socket_->path; }
  [[nodiscard]] const PeerKey& key() const { return key_; }
  [[nodiscard]] bool is_running() const { return node_ != nullptr; }
  [[nodiscard]] bool is_complete() const { return have.size() == content_->block_count(); }
  [[nodiscard]] net::SwarmStatus status() const { return swarm_->status(clock()); }

  [[nodiscard]] net::NatStatus reach() const { return node_->nat_status(clock()); }

  /// For a change that has no function here.
  [[nodiscard]] net::Node& node() { return *node_; }
  [[nodiscard]] net::SwarmHandle& swarm() { return *swarm_; }

  /// What its disk holds. Change them only while it is down.
  net::BlockSet have;
  std::map<BlockIndex, net::SharedRuns> stored;
  std::set<PeerKey> banned;

  /// Blocks whose file has changed, so that reading them fails.
  net::BlockSet unreadable;

  /// Every block that it has loaded for serving, in order.
  std::vector<BlockIndex> loaded;

  std::vector<net::work::Delivered> deliveries;
  Bytes attributes;                                ///< As a peer sent them.
  std::optional<std::vector<Bytes>> slice_hashes;  ///< The answers to its last queries.

  /// Sees each try at decoding.
  std::function<void(const net::work::Decode&, const net::DecodeResult&)> on_decoded;
  double completed_at = 0;  ///< In the world's seconds.

 private:
  [[nodiscard]] TimePoint clock() const { return world_->now() + socket_->clock_error; }

  /// Runs `action` after `delay`, unless the process has died by then.
  void later(Duration delay, std::function<void()> action);
  void update_blocks();
  void save_symbols();
  [[nodiscard]] Duration time_to_finish(const net::work::Task& task);
  void perform(const net::work::Task& task) override;
  void finish(const net::work::Task& task);
  void decode(const net::work::Decode& job);

  World* world_;
  const Content* content_;
  HostSpec spec_;
  Socket* socket_;
  PeerKey key_;
  std::vector<Address> dialled_;
  std::unique_ptr<net::Node> node_;
  net::SwarmHandle* swarm_ = nullptr;
  std::uint64_t run_ = 0;
  std::uint64_t symbols_made_ = 0;
  TimePoint loader_free_at_;
};

}  // namespace spate::sim
