#include "app/os/local_socket.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "storage/base/printable.hpp"
#include "storage/os/system.hpp"

namespace spate::app::os {
namespace {

using storage::Descriptor;

/// Creates a socket, and calls `use` to bind or connect it to `path`.
template <typename Use>
storage::SystemResult<Descriptor> socket_at(const std::filesystem::path& path, Use use) {
  sockaddr_un address{.sun_family = AF_UNIX};
  std::string name = path;
  Descriptor folder;
  if (name.size() >= sizeof address.sun_path) {
    storage::SystemResult<Descriptor> opened = storage::open_base(path.parent_path());
    if (!opened) return opened;
    folder = std::move(*opened);
    name = fmt::format("/proc/self/fd/{}/{}", folder.get(), path.filename().native());
  }
  if (name.size() >= sizeof address.sun_path) return storage::system_failure(ENAMETOOLONG);
  std::ranges::copy(name, std::begin(address.sun_path));
  Descriptor made(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  if (!made || !use(made.get(), reinterpret_cast<const sockaddr*>(&address)))
    return storage::system_failure();
  return made;
}

}  // namespace

std::string socket_name(const std::filesystem::path& path) { return path; }

Result<Descriptor> connect_to(const std::filesystem::path& path) {
  auto connected = socket_at(path, [](int socket, const sockaddr* address) {
    return connect(socket, address, sizeof(sockaddr_un)) == 0;
  });
  if (connected) return std::move(*connected);
  if (connected.error() != ENOENT && connected.error() != ECONNREFUSED) {
    return storage::cannot("reach the daemon at", path, connected.error());
  }
  return fail("no daemon is running at " + printable(path.native()));
}

Result<Descriptor> listen_at(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_socket(path, ignored)) std::filesystem::remove(path, ignored);
  auto listening = socket_at(path, [](int socket, const sockaddr* address) {
    // bind() creates the file with the socket's mode, so other users can never open it, even briefly.
    return fchmod(socket, S_IRUSR | S_IWUSR) == 0 && bind(socket, address, sizeof(sockaddr_un)) == 0 &&
           chmod(reinterpret_cast<const sockaddr_un*>(address)->sun_path, S_IRUSR | S_IWUSR) == 0 &&
           listen(socket, SOMAXCONN) == 0;
  });
  if (!listening) return storage::cannot("listen at", path, listening.error());
  return std::move(*listening);
}

Descriptor accept_from(int listener) {
  Descriptor accepted(accept4(listener, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
  if (!accepted) return accepted;
  ucred caller{};
  socklen_t size = sizeof caller;
  const bool is_known = getsockopt(accepted.get(), SOL_SOCKET, SO_PEERCRED, &caller, &size) == 0;
  return is_known && (caller.uid == geteuid() || caller.uid == 0) ? std::move(accepted) : Descriptor();
}

int duplicate(int socket) { return fcntl(socket, F_DUPFD_CLOEXEC, 0); }

void make_blocking(int socket) { fcntl(socket, F_SETFL, 0); }

void shut_down(int socket) { shutdown(socket, SHUT_RDWR); }

SocketState receive_some(int socket, std::string& input) {
  std::array<char, 65536> chunk;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  const ssize_t size = recv(socket, chunk.data(), chunk.size(), 0);
  if (size < 0) return errno == EAGAIN || errno == EINTR ? SocketState::kOpen : SocketState::kBroken;
  input.append(chunk.data(), static_cast<std::size_t>(size));
  return size == 0 ? SocketState::kEnded : SocketState::kOpen;
}

bool send_some(int socket, std::string& output) {
  const ssize_t size = send(socket, output.data(), output.size(), MSG_NOSIGNAL);
  if (size > 0) output.erase(0, static_cast<std::size_t>(size));
  return size >= 0 || errno == EAGAIN || errno == EINTR;
}

}  // namespace spate::app::os
