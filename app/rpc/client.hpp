// A blocking client of the daemon, for commands that ask one thing and exit.
#pragma once

#include <functional>

#include "app/rpc/params.hpp"
#include "storage/os/descriptor.hpp"

namespace spate::app::rpc {

/// Use it from one thread at a time.
class Client {
 public:
  using OnEvent = std::function<void(const std::string& method, const Json& params)>;

  /// The message of the error for a daemon that has gone.
  static constexpr const char* kClosed = "the daemon closed the connection";

  /// An empty `state` means the default state folder.
  [[nodiscard]] static Result<Client> connect(const std::filesystem::path& state);

  /// Events that arrive before the answer go to `on_event`. A wrong parameter gives Error::Kind::kUsage. An
  /// error's message already includes the command line's advice.
  [[nodiscard]] Result<Json> call(const char* method, Json params = Json::object(),
                                  const OnEvent& on_event = {});

  /// Waits for one event, and gives it to `on_event`.
  [[nodiscard]] Result<> await_event(const OnEvent& on_event);
  /// Returns when the daemon has closed the connection.
  void await_end();

 private:
  explicit Client(storage::Descriptor socket) : socket_(std::move(socket)) {}

  [[nodiscard]] Result<Json> receive();

  storage::Descriptor socket_;
  std::string input_;
};

}  // namespace spate::app::rpc
