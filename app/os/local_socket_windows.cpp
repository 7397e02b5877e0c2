// A client's descriptor is the pipe itself, and always blocks. The daemon's are sockets: see
// pipe_bridge_windows.hpp.
#include <array>

#include "app/os/local_socket.hpp"
#include "app/os/pipe_bridge_windows.hpp"
#include "net/os/winsock_windows.hpp"
#include "storage/base/printable.hpp"
#include "storage/base/sha256.hpp"
#include "storage/os/security_windows.hpp"

namespace spate::app::os {
namespace {

storage::SystemResult<storage::Descriptor> open_pipe(const std::string& name) {
  constexpr DWORD kBusyMilliseconds = 2000;
  // With these flags the server may learn who we are, but cannot act in our name.
  constexpr DWORD kFlags = FILE_FLAG_OVERLAPPED | SECURITY_SQOS_PRESENT | SECURITY_IDENTIFICATION;
  while (true) {
    storage::Descriptor pipe = storage::own_handle(
        CreateFileA(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, OPEN_EXISTING, kFlags, nullptr));
    // Pipes have one namespace for all users, so another could have made this one to hear our links.
    if (pipe && storage::ownership_of(pipe.get()).owner != storage::kThisUser)
      return storage::system_failure(EACCES);
    if (pipe) return pipe;
    if (GetLastError() != ERROR_PIPE_BUSY || WaitNamedPipeA(name.c_str(), kBusyMilliseconds) == 0)
      return storage::last_failure();
  }
}

bool is_pipe(int descriptor) {
  int type = 0;
  int size = sizeof type;
  return getsockopt(net::socket_of(descriptor), SOL_SOCKET, SO_TYPE, reinterpret_cast<char*>(&type), &size) !=
         0;
}

}  // namespace

std::string socket_name(const std::filesystem::path& path) {
  constexpr std::size_t kHashSize = 16;
  std::error_code ignored;
  std::wstring spelling = std::filesystem::absolute(path, ignored).lexically_normal().native();
  CharUpperBuffW(spelling.data(), static_cast<DWORD>(spelling.size()));
  const Digest hash = sha256(as_view(storage::from_wide(spelling)));
  return R"(\\.\pipe\spate-)" + to_hex(std::span(hash).first(kHashSize));
}

Result<storage::Descriptor> connect_to(const std::filesystem::path& path) {
  storage::SystemResult<storage::Descriptor> pipe = open_pipe(socket_name(path));
  if (pipe) return std::move(*pipe);
  if (pipe.error() != ENOENT) return storage::cannot("reach the daemon at", path, pipe.error());
  return fail("no daemon is running at " + printable(path.string()));
}

Result<storage::Descriptor> listen_at(const std::filesystem::path& path) {
  // A daemon that has just stopped may still be closing its pipe.
  constexpr int kMostTries = 20;
  constexpr DWORD kPauseMilliseconds = 50;
  storage::SystemResult<storage::Descriptor> listener = serve_pipe(socket_name(path));
  for (int tries = 1; !listener && listener.error() == EADDRINUSE && tries < kMostTries; ++tries) {
    Sleep(kPauseMilliseconds);
    listener = serve_pipe(socket_name(path));
  }
  if (!listener) return storage::cannot("listen at", socket_name(path), listener.error());
  return std::move(*listener);
}

storage::Descriptor accept_from(int listener) {
  int client = -1;
  const int size = recv(net::socket_of(listener), reinterpret_cast<char*>(&client), sizeof client, 0);
  return storage::Descriptor(size == sizeof client ? client : -1);
}

int duplicate(int socket) {
  HANDLE copy = INVALID_HANDLE_VALUE;
  const BOOL is_copied = DuplicateHandle(GetCurrentProcess(), storage::handle_of(socket), GetCurrentProcess(),
                                         &copy, 0, FALSE, DUPLICATE_SAME_ACCESS);
  return is_copied != 0 ? HandleToLong(copy) : -1;
}

void make_blocking(int /*socket*/) {}

void shut_down(int socket) { shutdown(net::socket_of(socket), SD_BOTH); }

SocketState receive_some(int socket, std::string& input) {
  std::array<char, 65536> chunk;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  if (is_pipe(socket)) {
    const std::optional<std::size_t> size = read_pipe(socket, chunk);
    input.append(chunk.data(), size.value_or(0));
    return size ? SocketState::kOpen : SocketState::kEnded;
  }
  const int size = recv(net::socket_of(socket), chunk.data(), chunk.size(), 0);
  if (!net::winsock_succeeded(size)) return errno == EAGAIN ? SocketState::kOpen : SocketState::kBroken;
  input.append(chunk.data(), static_cast<std::size_t>(size));
  return size == 0 ? SocketState::kEnded : SocketState::kOpen;
}

bool send_some(int socket, std::string& output) {
  if (is_pipe(socket)) return write_pipe(socket, std::exchange(output, {}));
  const int size = send(net::socket_of(socket), output.data(), static_cast<int>(output.size()), 0);
  if (size > 0) output.erase(0, static_cast<std::size_t>(size));
  return net::winsock_succeeded(size) || errno == EAGAIN;
}

}  // namespace spate::app::os
