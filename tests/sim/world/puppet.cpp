#include "tests/sim/world/puppet.hpp"

#include <stdexcept>

#include "net/protocol/crypto/share_proof.hpp"

namespace spate::sim {

Puppet::Puppet(World& world, const Address& peer, Socket* socket, std::uint32_t features)
    : world_(&world),
      socket_(socket != nullptr ? socket : &world.add_socket(world.add_path({.delay = 5ms}))),
      random_(net::Random::from_seed(world.random()())),
      identity_(net::KeyPair::from_secret({random_.array<32>()})),
      handshaker_(
          identity_, random_, [](net::SessionId) { return false; }, features) {
  socket_->protocol = this;
  handshaker_.dial(world.now(), {peer});
  world.wake(*socket_);
  if (!world.run_until([this] { return session_.has_value(); }, 10s)) {
    throw std::runtime_error("no handshake");
  }
}

void Puppet::say(net::Message::Body body, net::Channel channel) {
  session_->send({channel, std::move(body)});
  world_->wake(*socket_);
}

void Puppet::send_symbol(const net::frame::Symbol& symbol) {
  symbols_.push_back(symbol);
  world_->wake(*socket_);
}

void Puppet::hang_up() {
  session_->close();
  world_->wake(*socket_);
}

net::message::Join Puppet::join(const ShareSecret& id, net::Role role) const {
  return {net::topic_of(id), net::prove_share(id, role, session_->handshake_hash())};
}

void Puppet::handle_datagram(TimePoint now, const net::Route& route, MutableBytes datagram) {
  const std::optional<net::DatagramHeader> header = net::parse_header(datagram);
  if (header && header->type == net::DatagramType::kReply) {
    if (auto established = handshaker_.handle_datagram(now, route, *header, datagram)) {
      session_.emplace(now, std::move(*established), wakes_, random_);
    }
  } else if (header && header->type == net::DatagramType::kPacket && session_) {
    net::Inbox inbox;
    session_->handle_packet(now, route, datagram, inbox);
    messages.insert(messages.end(), inbox.messages.begin(), inbox.messages.end());
    symbols_heard += inbox.symbols.size();
  } else if (header && header->type == net::DatagramType::kFromRelay) {
    relayed.emplace_back(datagram.begin(), datagram.end());
  }
}

std::optional<net::Outgoing> Puppet::poll_datagram(TimePoint now, MutableBytes buffer) {
  if (auto outgoing = handshaker_.poll_datagram(now, buffer); outgoing || !session_) return outgoing;
  while (wakes_.pop_due(now)) {
  }
  if (!symbols_.empty() && session_->symbols_allowed(now, buffer.size()) > 0) {
    session_->load(symbols_.front());
    symbols_.pop_front();
  }
  const std::optional<net::Outgoing> outgoing = session_->poll_datagram(now, buffer);
  if (!outgoing && !session_->is_closed()) session_->sleep(!symbols_.empty());
  return outgoing;
}

}  // namespace spate::sim
