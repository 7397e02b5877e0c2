#include <fmt/core.h>

#include "net/os/socket_setup.hpp"
#include "net/os/tcp_socket.hpp"
#include "net/os/winsock_windows.hpp"
#include "storage/os/process.hpp"

namespace spate::net {
namespace {

constexpr int kTcpBacklog = 128;
/// TCP_MAXRT, which mingw-w64 lacks. Without this timeout, a new Hello would wait behind undeliverable data.
constexpr int kRetransmissionTimeOption = 5;
constexpr int kUnacknowledgedSeconds = 10;

/// A socket of the binding's family, bound to its address and `port`. If it is empty, errno says why.
/// An accepted connection inherits the options from its listener.
storage::Descriptor bind_tcp(const Binding& binding, std::uint16_t port) {
  storage::Descriptor descriptor = make_socket(binding.listen.ip, SOCK_STREAM);
  if (!descriptor) return descriptor;
  const int socket = descriptor.get();
  if (!binding.listen.ip.is_v4()) set_socket_option(socket, IPPROTO_IPV6, IPV6_V6ONLY, 0);
  set_socket_option(socket, IPPROTO_TCP, TCP_NODELAY, 1);
  set_socket_option(socket, IPPROTO_TCP, kRetransmissionTimeOption, kUnacknowledgedSeconds);
  const bool is_bound =
      bind_to_interface(socket, binding.interface) && bind_to_address(socket, {binding.listen.ip, port});
  return is_bound ? std::move(descriptor) : storage::Descriptor();
}

/// Interprets the result of send() or recv().
std::optional<std::size_t> bytes_transferred(int socket, int result) {
  if (winsock_succeeded(result)) return static_cast<std::size_t>(result);
  if (errno == EAGAIN) return 0;
  if (errno != ENOTCONN) return std::nullopt;
  // Windows gives the same error while it is connecting and after that has failed.
  int failure = 0;
  int size = sizeof failure;
  getsockopt(socket_of(socket), SOL_SOCKET, SO_ERROR, reinterpret_cast<char*>(&failure), &size);
  return failure == 0 ? std::optional<std::size_t>(0) : std::nullopt;
}

}  // namespace

Result<storage::Descriptor> listen_tcp(const Binding& binding) {
  storage::Descriptor descriptor = bind_tcp(binding, binding.listen.port);
  if (descriptor && winsock_succeeded(listen(socket_of(descriptor.get()), kTcpBacklog))) return descriptor;
  const std::string cause =
      errno == EADDRINUSE ? "the port is already in use" : storage::system_message(errno);
  return fail(fmt::format("cannot listen for TCP on {}: {}", binding.listen.to_string(), cause));
}

tl::expected<AcceptedTcp, AcceptFailure> accept_tcp(const storage::Descriptor& listener) {
  SocketAddress name{};
  int size = sizeof name;
  storage::Descriptor descriptor(static_cast<int>(accept(socket_of(listener.get()), &name.any, &size)));
  if (winsock_succeeded(descriptor.get()))
    return AcceptedTcp{std::move(descriptor), from_socket_address(&name.any)};
  const bool is_harmless = errno == EAGAIN || errno == ECONNRESET;
  return tl::make_unexpected(is_harmless ? AcceptFailure::kNoneWaiting : AcceptFailure::kNoResources);
}

storage::Descriptor connect_tcp(const Binding& binding, const Address& remote) {
  if (binding.listen.ip.is_v4() && !remote.ip.is_v4()) return {};
  storage::Descriptor descriptor = bind_tcp(binding, 0);
  const SocketAddress name = to_socket_address(remote, family_of(binding.listen.ip));
  const bool has_begun =
      descriptor &&
      (winsock_succeeded(connect(socket_of(descriptor.get()), &name.any, sizeof name)) || errno == EAGAIN);
  return has_begun ? std::move(descriptor) : storage::Descriptor();
}

std::optional<std::size_t> send_tcp(const storage::Descriptor& socket, ByteView bytes) {
  return bytes_transferred(socket.get(),
                           send(socket_of(socket.get()), winsock_data(bytes), winsock_size(bytes), 0));
}

std::optional<std::size_t> receive_tcp(const storage::Descriptor& socket, MutableBytes buffer) {
  const int received = recv(socket_of(socket.get()), winsock_data(buffer), winsock_size(buffer), 0);
  return received == 0 ? std::nullopt : bytes_transferred(socket.get(), received);
}

}  // namespace spate::net
