// A blocking HTTP client that sends exactly what a test tells it to, and reads only when it is told to.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "storage/os/descriptor.hpp"

namespace spate::test {

struct HttpReply {
  int status = 0;  ///< Zero if the connection ended first.
  std::map<std::string, std::string> headers;
  std::string body;
};

/// A wait that takes a minute throws.
class HttpConnection {
 public:
  /// Connects to the host of `url`, which has a numeric address and a port.
  explicit HttpConnection(const std::string& url);

  void send(std::string_view bytes);
  /// Each of `headers` ends with CR LF.
  void request(const std::string& url, const std::string& headers = {}, const std::string& method = "GET");

  [[nodiscard]] HttpReply read_headers();
  /// Returns fewer bytes only if the connection ends.
  [[nodiscard]] std::string read(std::size_t size);
  /// The headers, and as much of the body as they promise.
  [[nodiscard]] HttpReply read_reply();

 private:
  storage::Descriptor socket_;
};

/// One request on a connection of its own. The body is all that the server sends before it closes.
[[nodiscard]] HttpReply http_fetch(const std::string& url, const std::string& headers = {},
                                   const std::string& method = "GET");

}  // namespace spate::test
