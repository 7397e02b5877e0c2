// The Mainline DHT, through libtorrent sessions that have no torrents and accept no peers.
#include "net/discovery/dht/dht.hpp"

#ifdef SPATE_DHT

#include <libtorrent/alert_types.hpp>
#include <libtorrent/disabled_disk_io.hpp>
#include <libtorrent/session.hpp>
#include <libtorrent/session_params.hpp>
#include <set>
#include <utility>

#include "net/discovery/dht/known_nodes.hpp"
#include "net/io/background_thread.hpp"

namespace spate::net {
namespace {

using Setting = lt::settings_pack;

template <typename Endpoint>
void append_addresses(std::vector<Address>& addresses, const std::vector<Endpoint>& endpoints) {
  for (const Endpoint& endpoint : endpoints) {
    const lt::address ip = endpoint.address();
    addresses.push_back(
        {ip.is_v4() ? Ip::from_bytes(ip.to_v4().to_bytes()) : Ip::from_bytes(ip.to_v6().to_bytes()),
         endpoint.port()});
  }
}

lt::sha1_hash to_hash(const DhtKey& key) { return lt::sha1_hash(as_text(key).data()); }

lt::settings_pack settings_for(const Dht::JoinOptions& options) {
  const auto append = [](std::string& list, const std::string& item) {
    list += (list.empty() ? "" : ",") + item;
  };
  std::string sources;
  for (const Ip& ip : options.sources) append(sources, Address{ip, 0}.to_string());
  // Pass addresses rather than names, because libtorrent would block our exit while it waits for a name
  // server.
  std::string routers;
  for (const Address& router : options.routers) append(routers, router.to_string());

  lt::settings_pack settings;
  settings.set_str(Setting::listen_interfaces,
                   options.interface.empty() ? sources : options.interface + ":0");
  settings.set_str(Setting::dht_bootstrap_nodes, routers);
  settings.set_int(Setting::alert_mask, lt::alert_category::dht_operation);
  // The DHT is turned on later, because if it starts before its sockets are open, it forgets the nodes that
  // it was given. libtorrent's list of unrouted ("dark") networks is out of date, and would exclude real
  // nodes.
  for (const int off : {Setting::enable_dht, Setting::enable_lsd, Setting::enable_upnp,
                        Setting::enable_natpmp, Setting::enable_incoming_tcp, Setting::enable_incoming_utp,
                        Setting::enable_ip_notifier, Setting::dht_ignore_dark_internet}) {
    settings.set_bool(off, false);
  }
  // In the public DHT we are a read-only node (BEP 43). A node that answers has to store what anybody sends,
  // and can be used to amplify traffic toward any address. In a small private DHT we do answer: nodes that
  // ignore BEP 43 list us anyway, and every query would wait for us to time out.
  settings.set_bool(Setting::dht_read_only, !options.is_private);
  settings.set_bool(Setting::dht_restrict_routing_ips, !options.is_private);
  settings.set_bool(Setting::dht_restrict_search_ips, !options.is_private);
  return settings;
}

/// A session announces the same port in both families, so each family gets a session of its own. But one that
/// is bound to an interface listens on all of its addresses, and so has to serve both.
std::vector<Dht::JoinOptions> options_per_session(const Dht::JoinOptions& options) {
  if (!options.interface.empty()) return {options};
  std::vector<Dht::JoinOptions> parts;
  for (const Ip& source : options.sources) {
    Dht::JoinOptions& part = parts.emplace_back(options);
    part.sources = {source};
    const auto is_other_family = [&](const Address& node) { return node.ip.is_v4() != source.is_v4(); };
    std::erase_if(part.routers, is_other_family);
    std::erase_if(part.nodes, is_other_family);
  }
  return parts;
}

/// Creating, querying and destroying a libtorrent session all block, so only the background thread touches
/// the sessions.
class MainlineDht : public Dht {
 public:
  MainlineDht(Loop& loop, Listener listener) : listener_(std::move(listener)), background_(loop) {}
  ~MainlineDht() override { MainlineDht::leave(); }

  void join(JoinOptions options) override {
    leave();
    has_joined_ = true;
    background_.run([this, options = std::move(options), wanted = generation_.load()] {
      if (generation_ != wanted) return;
      for (const JoinOptions& part : options_per_session(options)) open(part);
    });
  }

  void leave() override {
    ++generation_;
    if (!std::exchange(has_joined_, false)) return;
    background_.run([this] {
      save_known_nodes(known_nodes_, nodes());
      sessions_.clear();
    });
  }

  void list_nodes() override {
    background_.run([this, asked = generation_.load()] {
      const std::vector<Address> known = nodes();
      // Save periodically as well as on leaving, which a power cut would skip.
      if (const auto now = std::chrono::steady_clock::now(); !known.empty() && now >= next_save_) {
        save_known_nodes(known_nodes_, known);
        next_save_ = now + 10min;
      }
      background_.reply([this, asked, known] {
        if (generation_ == asked) listener_.on_nodes(known);
      });
    });
  }

  void look_up(const DhtKey& key) override {
    background_.run([this, key] {
      for (const FamilySession& each : sessions_) each.session->dht_get_peers(to_hash(key));
    });
  }

  void announce(const DhtKey& key, Ports ports, bool is_complete) override {
    background_.run([this, key, ports, is_complete] {
      const auto flags = is_complete ? lt::dht::announce::seed : lt::dht::announce_flags_t();
      for (const FamilySession& each : sessions_) {
        std::set<std::uint16_t> wanted;
        for (const Ip& source : each.sources) wanted.insert(source.is_v4() ? ports.ipv4 : ports.ipv6);
        for (const std::uint16_t port : wanted) each.session->dht_announce(to_hash(key), port, flags);
      }
    });
  }

 private:
  struct FamilySession {
    std::vector<Ip> sources;
    std::unique_ptr<lt::session> session;
  };

  void open(const JoinOptions& options) {
    lt::session_params parameters(settings_for(options), {});
    parameters.disk_io_constructor = lt::disabled_disk_io_constructor;
    for (const Address& node : options.nodes) {
      (node.ip.is_v4() ? parameters.dht_state.nodes : parameters.dht_state.nodes6)
          .emplace_back(lt::make_address(node.ip.to_string()), node.port);
    }
    try {
      sessions_.push_back({options.sources, std::make_unique<lt::session>(std::move(parameters))});
    } catch (const std::exception&) {
      return;  // out of threads or descriptors: no node is counted, and the owner tries again
    }
    known_nodes_ = options.known_nodes;
    next_save_ = std::chrono::steady_clock::now() + 30s;
    lt::session& session = *sessions_.back().session;
    session.set_alert_notify([this] {
      background_.run([this] {
        for (const FamilySession& each : sessions_) pass_on_alerts(*each.session);
      });
    });
    lt::settings_pack turn_on;
    turn_on.set_bool(Setting::enable_dht, true);
    session.apply_settings(std::move(turn_on));
  }

  [[nodiscard]] std::vector<Address> nodes() const {
    std::vector<Address> addresses;
    for (const FamilySession& each : sessions_) {
      const lt::dht::dht_state state = each.session->session_state(lt::session::save_dht_state).dht_state;
      append_addresses(addresses, state.nodes);
      append_addresses(addresses, state.nodes6);
    }
    return addresses;
  }

  void pass_on_alerts(lt::session& session) {
    std::vector<lt::alert*> alerts;
    session.pop_alerts(&alerts);
    for (lt::alert* const alert : alerts) {
      const auto* const reply = lt::alert_cast<lt::dht_get_peers_reply_alert>(alert);
      if (reply == nullptr || reply->num_peers() == 0) continue;
      const DhtKey key =
          ByteReader(as_view({reply->info_hash.data(), sizeof(DhtKey)})).array<sizeof(DhtKey)>();
      std::vector<Address> peers;
      append_addresses(peers, reply->peers());
      background_.reply([this, key, peers = std::move(peers)] { listener_.on_peers(key, peers); });
    }
  }

  Listener listener_;
  bool has_joined_ = false;
  std::atomic<unsigned> generation_ = 0;  // Raised by leave(), so that older requests can be dropped.
  std::vector<FamilySession> sessions_;
  std::filesystem::path known_nodes_;
  std::chrono::steady_clock::time_point next_save_;
  BackgroundThread background_;
};

}  // namespace

std::unique_ptr<Dht> make_mainline_dht(Loop& loop, Dht::Listener listener) {
  return std::make_unique<MainlineDht>(loop, std::move(listener));
}

}  // namespace spate::net

#else

namespace spate::net {

std::unique_ptr<Dht> make_mainline_dht(Loop& /*loop*/, Dht::Listener /*listener*/) { return nullptr; }

}  // namespace spate::net

#endif
