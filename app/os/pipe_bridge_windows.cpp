#include "app/os/pipe_bridge_windows.hpp"

#include <array>
#include <chrono>
#include <condition_variable>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "net/os/socket_setup.hpp"
#include "net/os/winsock_windows.hpp"
#include "storage/os/security_windows.hpp"

namespace spate::app::os {
namespace {

using net::socket_of;
using storage::Descriptor;
using storage::handle_of;

constexpr DWORD kPipeBufferSize = 64 << 10;

/// One overlapped operation on a pipe.
struct PipeOperation {
  PipeOperation() { state.hEvent = handle_of(event.get()); }

  /// Takes what the call that began it returned, and waits for its end.
  std::optional<std::size_t> finish(int pipe, BOOL has_ended) {
    DWORD count = 0;
    if (has_ended == 0 && GetLastError() != ERROR_IO_PENDING) return std::nullopt;
    if (GetOverlappedResult(handle_of(pipe), &state, &count, TRUE) == 0) return std::nullopt;
    return count;
  }

  Descriptor event = storage::own_handle(CreateEventW(nullptr, TRUE, FALSE, nullptr));
  OVERLAPPED state{};
};

/// Counts the clients' threads, so that the daemon's last answers reach the pipe before the process ends.
class RunningBridges {
 public:
  static RunningBridges& all() {
    static RunningBridges* const bridges = [] {
      std::atexit([] { all().wait(); });
      return new RunningBridges;
    }();
    return *bridges;
  }

  void add(int change) {
    const std::scoped_lock lock(mutex_);
    count_ += change;
    changed_.notify_all();
  }

 private:
  void wait() {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, std::chrono::seconds(1), [this] { return count_ == 0; });
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  int count_ = 0;
};

/// The two ends of a TCP connection on loopback.
struct SocketPair {
  Descriptor blocking;
  int for_loop = -1;  ///< It never blocks, and has no owner yet.
};

std::optional<SocketPair> make_socket_pair() {
  const net::Ip loopback = *net::Ip::parse("127.0.0.1");
  const Descriptor listener = net::make_socket(loopback, SOCK_STREAM);
  Descriptor first = net::make_socket(loopback, SOCK_STREAM);
  u_long never_blocks = 0;
  for (const int socket : {listener.get(), first.get()})
    ioctlsocket(socket_of(socket), static_cast<long>(FIONBIO), &never_blocks);
  net::set_socket_option(listener.get(), SOL_SOCKET, SO_EXCLUSIVEADDRUSE, 1);
  if (!net::bind_to_address(listener.get(), {loopback, 0}) ||
      listen(socket_of(listener.get()), SOMAXCONN) != 0)
    return std::nullopt;
  net::SocketAddress name = net::to_socket_address(net::own_address(listener.get()), AF_INET);
  if (connect(socket_of(first.get()), &name.any, sizeof name) != 0) return std::nullopt;
  while (true) {
    int size = sizeof name;
    const SOCKET second = accept(socket_of(listener.get()), &name.any, &size);
    if (second == INVALID_SOCKET) return std::nullopt;
    // Any user's program could have connected in the meantime.
    if (net::from_socket_address(&name.any) != net::own_address(first.get())) {
      closesocket(second);
      continue;
    }
    never_blocks = 1;
    ioctlsocket(second, static_cast<long>(FIONBIO), &never_blocks);
    for (const int socket : {first.get(), static_cast<int>(second)})
      net::set_socket_option(socket, IPPROTO_TCP, TCP_NODELAY, 1);
    return SocketPair{std::move(first), static_cast<int>(second)};
  }
}

/// Copies both ways until the daemon closes its socket, or an answer cannot be delivered.
void bridge(const Descriptor& pipe, const Descriptor& socket) {
  std::thread requests([&] {
    std::vector<char> buffer(kPipeBufferSize);
    while (const std::optional<std::size_t> size = read_pipe(pipe.get(), buffer)) {
      if (send(socket_of(socket.get()), buffer.data(), static_cast<int>(*size), 0) < 0) break;
    }
    shutdown(socket_of(socket.get()), SD_SEND);
  });
  std::vector<char> buffer(kPipeBufferSize);
  for (int size = 0; (size = recv(socket_of(socket.get()), buffer.data(), kPipeBufferSize, 0)) > 0;) {
    if (!write_pipe(pipe.get(), {buffer.data(), static_cast<std::size_t>(size)})) break;
  }
  // This waits until the client has read everything, which disconnecting would discard.
  FlushFileBuffers(handle_of(pipe.get()));
  DisconnectNamedPipe(handle_of(pipe.get()));
  shutdown(socket_of(socket.get()), SD_BOTH);
  requests.join();
}

Descriptor make_pipe_instance(const std::string& name, bool is_first) {
  SECURITY_ATTRIBUTES security{sizeof security, storage::owner_only_security(false), FALSE};
  return storage::own_handle(CreateNamedPipeA(
      name.c_str(),
      PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | (is_first ? FILE_FLAG_FIRST_PIPE_INSTANCE : 0),
      PIPE_TYPE_BYTE | PIPE_REJECT_REMOTE_CLIENTS, PIPE_UNLIMITED_INSTANCES, kPipeBufferSize, kPipeBufferSize,
      0, &security));
}

/// Returns false if the event `closed` was set first.
bool await_client(int pipe, int closed) {
  PipeOperation connecting;
  if (ConnectNamedPipe(handle_of(pipe), &connecting.state) != 0 || GetLastError() != ERROR_IO_PENDING)
    return true;
  const std::array events{connecting.state.hEvent, handle_of(closed)};
  if (WaitForMultipleObjects(events.size(), events.data(), FALSE, INFINITE) == WAIT_OBJECT_0) return true;
  CancelIoEx(handle_of(pipe), &connecting.state);
  connecting.finish(pipe, TRUE);
  return false;
}

void start_bridge(Descriptor pipe, int announcements) {
  std::optional<SocketPair> pair = make_socket_pair();
  if (!pair) return;
  if (send(socket_of(announcements), reinterpret_cast<const char*>(&pair->for_loop), sizeof(int), 0) < 0) {
    closesocket(socket_of(pair->for_loop));
    return;
  }
  RunningBridges::all().add(1);
  std::thread([client = std::move(pipe), socket = std::move(pair->blocking)] {
    bridge(client, socket);
    RunningBridges::all().add(-1);
  }).detach();
}

void accept_clients(const std::string& name, Descriptor pipe, const Descriptor& announcements) {
  constexpr DWORD kShortagePause = 100;
  const Descriptor closed = storage::own_handle(CreateEventW(nullptr, TRUE, FALSE, nullptr));
  WSAEventSelect(socket_of(announcements.get()), handle_of(closed.get()), FD_CLOSE);
  while (await_client(pipe.get(), closed.get())) {
    // The next instance is made first, so that the name is never free for another user to take.
    if (Descriptor next = make_pipe_instance(name, false)) {
      start_bridge(std::exchange(pipe, std::move(next)), announcements.get());
    } else {
      DisconnectNamedPipe(handle_of(pipe.get()));
      Sleep(kShortagePause);
    }
  }
}

}  // namespace

storage::SystemResult<Descriptor> serve_pipe(const std::string& name) {
  Descriptor pipe = make_pipe_instance(name, true);
  if (!pipe)
    return GetLastError() == ERROR_ACCESS_DENIED ? storage::system_failure(EADDRINUSE)
                                                 : storage::last_failure();
  std::optional<SocketPair> pair = make_socket_pair();
  if (!pair) return storage::last_failure();
  std::thread(accept_clients, name, std::move(pipe), std::move(pair->blocking)).detach();
  return Descriptor(pair->for_loop);
}

std::optional<std::size_t> read_pipe(int pipe, std::span<char> buffer) {
  PipeOperation reading;
  return reading.finish(pipe, ReadFile(handle_of(pipe), buffer.data(), static_cast<DWORD>(buffer.size()),
                                       nullptr, &reading.state));
}

bool write_pipe(int pipe, std::string_view bytes) {
  PipeOperation writing;
  return writing.finish(pipe, WriteFile(handle_of(pipe), bytes.data(), static_cast<DWORD>(bytes.size()),
                                        nullptr, &writing.state)) == bytes.size();
}

}  // namespace spate::app::os
