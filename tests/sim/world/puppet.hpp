// A peer that makes a real handshake, and then says whatever a test tells it to.
#pragma once

#include "net/protocol/session/handshaker.hpp"
#include "tests/sim/world/world.hpp"

namespace spate::sim {

/// It must outlive any running of `world`.
class Puppet final : public net::Protocol {
 public:
  /// Runs the world until it has a session with `peer`. It has a host of its own, unless it takes `socket`
  /// over.
  Puppet(World& world, const Address& peer, Socket* socket = nullptr,
         std::uint32_t features = net::Handshaker::supported_features());

  void say(net::Message::Body body, net::Channel channel = net::Channel{1});
  void send_symbol(const net::frame::Symbol& symbol);
  void hang_up();

  /// A Join that is right for `id`.
  [[nodiscard]] net::message::Join join(const ShareSecret& id, net::Role role = net::Role::kInitiator) const;
  [[nodiscard]] bool is_connected() const { return session_->is_open(); }
  [[nodiscard]] const Address& address() const { return socket_->address; }
  [[nodiscard]] Socket& socket() const { return *socket_; }
  [[nodiscard]] const PeerKey& key() const { return identity_.name; }

  template <typename Kind>
  [[nodiscard]] std::vector<Kind> heard() const {
    std::vector<Kind> found;
    for (const net::Message& message : messages) {
      if (const auto* const body = std::get_if<Kind>(&message.body)) found.push_back(*body);
    }
    return found;
  }

  void handle_datagram(TimePoint now, const net::Route& route, MutableBytes datagram) override;
  std::optional<net::Outgoing> poll_datagram(TimePoint now, MutableBytes buffer) override;
  [[nodiscard]] TimePoint next_deadline() const override {
    return std::min(wakes_.next(), handshaker_.next_deadline());
  }

  std::vector<net::Message> messages;
  std::size_t symbols_heard = 0;
  std::vector<Bytes> relayed;  ///< Whole FromRelay datagrams.

 private:
  World* world_;
  Socket* socket_;
  net::Random random_;
  net::KeyPair identity_;
  net::Handshaker handshaker_;
  net::WakeQueue<net::SessionId> wakes_;
  std::optional<net::Session> session_;
  std::deque<net::frame::Symbol> symbols_;
};

}  // namespace spate::sim
