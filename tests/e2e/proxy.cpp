#include "tests/e2e/proxy.hpp"

#include <poll.h>

#include "tests/support/results.hpp"

namespace spate::test {

Proxy::Proxy(const net::Address& server, Tamper tamper)
    : server_(server),
      tamper_(std::move(tamper)),
      socket_(must(net::UdpSocket::open(net::Address{server.ip, 0}))),
      thread_([this](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
          pollfd readable{socket_.descriptor(), POLLIN, 0};
          poll(&readable, 1, 20);
          socket_.receive(
              1, [this](const net::Route& route, ByteView datagram) { relay(route.remote, datagram); });
        }
      }) {}

void Proxy::relay(const net::Address& from, ByteView datagram) {
  const bool returning = from == server_;
  if (!returning && !client_) client_ = from;
  if (!client_ || (!returning && from != client_)) return;
  const std::size_t number = ++(returning ? from_server_ : from_client_);
  for (const Bytes& passed : tamper_(number, {datagram.begin(), datagram.end()})) {
    if (batch_.full() || passed.size() > net::kMaxBundleSize) continue;
    std::ranges::copy(passed, batch_.room().begin());
    batch_.push({{returning ? *client_ : server_}, passed.size()});
  }
  socket_.send(batch_);
}

}  // namespace spate::test
