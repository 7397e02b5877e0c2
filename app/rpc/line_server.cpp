#include "app/rpc/line_server.hpp"

#include "app/os/local_socket.hpp"

namespace spate::app::rpc {
namespace {

/// Long enough for a file selection in a share with the maximum number of entries.
constexpr std::size_t kLongestLine = std::size_t{32} << 20U;
constexpr std::size_t kMostUnsent = std::size_t{32} << 20U;
/// While this many bytes are unsent, a client's requests wait for it to read some answers.
constexpr std::size_t kUnsentToPause = std::size_t{1} << 20U;

}  // namespace

struct LineServer::Client {
  Client(net::Loop& loop, storage::Descriptor accepted, net::DescriptorWatcher::Callback callback)
      : socket(std::move(accepted)), watcher(loop, socket.get(), std::move(callback)) {}

  void read() {
    const os::SocketState state = os::receive_some(socket.get(), input);
    has_finished = state == os::SocketState::kEnded;
    if (has_finished) input += '\n';  // The last line need not end in a newline.
    is_broken = is_broken || state == os::SocketState::kBroken || input.size() > kLongestLine;
  }

  void write() {
    if (!output.empty() && !os::send_some(socket.get(), output)) is_broken = true;
  }

  /// The end of its input does not tell whether it still waits for answers. Sending nothing does, since that
  /// fails if it has closed its socket.
  [[nodiscard]] bool has_closed() const {
    std::string nothing;
    return !os::send_some(socket.get(), nothing);
  }

  storage::Descriptor socket;
  net::DescriptorWatcher watcher;
  std::string input;
  std::size_t searched = 0;  // `input` has no newline before this offset.
  std::string output;
  std::size_t unanswered = 0;
  bool has_finished = false;
  bool is_broken = false;
};

LineServer::LineServer(net::Loop& loop, storage::Descriptor listener, Callbacks callbacks)
    : loop_(&loop),
      callbacks_(std::move(callbacks)),
      listener_(std::move(listener)),
      watcher_(loop, listener_.get(), [this](bool /*readable*/) { accept(); }),
      accept_pause_(loop, [this] { watcher_.watch_readable(true); }) {}

LineServer::~LineServer() {
  for (const auto& [id, client] : clients_) client->write();
}

void LineServer::accept() {
  storage::Descriptor accepted = os::accept_from(listener_.get());
  if (!accepted) {
    // If we have run out of descriptors, the listener stays readable. Pause, so that the loop does not spin.
    watcher_.watch_readable(false);
    return accept_pause_.start(std::chrono::milliseconds(20));
  }
  const auto id = static_cast<ClientId>(++accepted_);
  clients_[id] = std::make_unique<Client>(*loop_, std::move(accepted),
                                          [this, id](bool readable) { serve_client(id, readable); });
}

void LineServer::serve_client(ClientId id, bool readable) {
  Client& client = *clients_.at(id);
  if (readable && !client.has_finished) client.read();
  take_lines(id, client);
  client.write();
  const bool has_lines = client.searched < client.input.size();
  const bool is_owed_nothing = client.unanswered == 0 && client.output.empty();
  if (client.is_broken || (client.has_finished && !has_lines && (is_owed_nothing || client.has_closed()))) {
    clients_.erase(id);
    return callbacks_.on_gone(id);
  }
  client.watcher.watch_readable(!client.has_finished && !has_lines);
  client.watcher.watch_writable(has_lines || !client.output.empty());
}

void LineServer::take_lines(ClientId id, Client& client) const {
  std::size_t start = 0;
  while (!client.is_broken && client.output.size() < kUnsentToPause) {
    const std::size_t end = client.input.find('\n', client.searched);
    client.searched = std::min(end, client.input.size() - 1) + 1;
    if (end == std::string::npos) break;
    const std::string_view line = std::string_view(client.input).substr(start, end - start);
    start = end + 1;
    if (line.find_first_not_of(" \t\r") == std::string_view::npos) continue;
    ++client.unanswered;
    callbacks_.on_line(id, line);
  }
  client.input.erase(0, start);
  client.searched -= start;
}

void LineServer::answer(ClientId id, std::string_view line) {
  if (const auto found = clients_.find(id); found != clients_.end()) --found->second->unanswered;
  send(id, line);
}

void LineServer::send(ClientId id, std::string_view line) {
  const auto found = clients_.find(id);
  if (found == clients_.end()) return;
  Client& client = *found->second;
  if (client.output.size() > kMostUnsent) {
    // Shutting down makes the socket readable, so the client is dropped on the loop's next iteration.
    // Dropping it here could destroy it while the caller is using it.
    os::shut_down(client.socket.get());
    client.is_broken = true;
  } else if (!line.empty()) {
    client.output.append(line) += '\n';
  }
  client.watcher.watch_writable(true);
}

}  // namespace spate::app::rpc
