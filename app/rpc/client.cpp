#include "app/rpc/client.hpp"

#include "app/os/local_socket.hpp"
#include "app/rpc/socket.hpp"

namespace spate::app::rpc {

Result<Client> Client::connect(const std::filesystem::path& state) {
  return socket_path(state).and_then(os::connect_to).map([](storage::Descriptor socket) {
    os::make_blocking(socket.get());
    return Client(std::move(socket));
  });
}

Result<Json> Client::call(const char* method, Json params, const OnEvent& on_event) {
  std::string unsent =
      to_line({{"jsonrpc", "2.0"}, {"id", 1}, {"method", method}, {"params", std::move(params)}}) + '\n';
  while (!unsent.empty()) {
    if (!os::send_some(socket_.get(), unsent)) break;  // receive() reports the failure.
  }
  while (true) {
    Result<Json> message = receive();
    if (!message) return message;
    if (message->contains("result")) return std::move((*message)["result"]);
    if (message->contains("error")) {
      const Json& error = (*message)["error"];
      return fail(error.value("message", "the daemon refused"),
                  error.value("code", 0) == -32602 ? Error::Kind::kUsage : Error::Kind::kFailed);
    }
    if (on_event) on_event(message->value("method", ""), (*message)["params"]);
  }
}

Result<Json> Client::receive() {
  std::size_t end = input_.find('\n');
  while (end == std::string::npos) {
    const std::size_t held = input_.size();
    if (os::receive_some(socket_.get(), input_) != os::SocketState::kOpen) return fail(kClosed);
    end = input_.find('\n', held);
  }
  Json message = Json::parse(std::string_view(input_).substr(0, end), nullptr, false);
  input_.erase(0, end + 1);
  if (!message.is_object()) return fail("what answers at the socket is not Spate's daemon");
  return message;
}

Result<> Client::await_event(const OnEvent& on_event) {
  return receive().map([&](Json message) { on_event(message.value("method", ""), message["params"]); });
}

void Client::await_end() {
  while (receive()) {
  }
}

}  // namespace spate::app::rpc
