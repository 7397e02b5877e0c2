// One GET, with its redirects, and the rules on where it may connect.
#pragma once

#include <array>
#include <memory>

#include "net/protocol/base/address.hpp"
#include "net/web/answer.hpp"

struct curl_slist;
struct curl_sockaddr;

namespace spate::net {

struct HttpRoute {
  /// Unless it is empty, no connection leaves by another interface.
  std::string interface;
  /// If false, it connects only to addresses that pass is_on_internet(), and uses no proxy, since a proxy
  /// would choose the address itself.
  bool allows_private = false;
};

struct HttpRequestOptions {
  std::string url;
  /// Without one, the whole file is asked for, and any content encoding is undone.
  std::optional<ByteRange> range;
};

struct HttpFailure {
  enum class Kind {
    kBroken,     ///< A retry may succeed.
    kGarbled,    ///< The answer for this URL could not be understood.
    kForbidden,  ///< It led to an address that the route does not allow.
    kUnusable,   ///< For example, its certificate does not verify.
  };

  Kind kind = Kind::kBroken;
  std::string cause;  ///< Safe to display, and free of credentials.
};

/// The owner reads the answer at its own pace. While much of it is unread, the socket is not read, so TCP
/// slows the server down. Destroying a request cancels it without blocking. It has no timeout of its own. Use
/// it only on the loop's thread.
class HttpRequest {
 public:
  HttpRequest(const HttpRequest&) = delete;
  HttpRequest& operator=(const HttpRequest&) = delete;
  ~HttpRequest();

  /// The status and headers. They are available from the first byte of the body, or at the end if there is no
  /// body.
  [[nodiscard]] const std::optional<HttpHeaders>& head() const { return head_; }
  /// The address of the server that sent the headers.
  [[nodiscard]] const Address& server() const { return server_; }
  /// The URL that the headers came from, or empty if no redirect was followed. It may hold a login or a
  /// signature, so never display it.
  [[nodiscard]] const std::string& redirected_to() const { return redirected_to_; }

  /// The bytes received and not yet consumed. The view is valid until consume(), or the loop's next event.
  [[nodiscard]] ByteView unread() const { return ByteView(body_).subspan(consumed_); }
  void consume(std::size_t size);

  /// Whether the transfer is over. Some bytes may still be unread.
  [[nodiscard]] bool has_ended() const { return has_ended_; }
  [[nodiscard]] const std::optional<HttpFailure>& failure() const { return failure_; }

 private:
  friend class HttpClient;

  struct Closer {
    void operator()(void* easy) const;
    void operator()(curl_slist* list) const;
  };

  HttpRequest(void* multi, const HttpRoute& route, const HttpRequestOptions& options);

  int open_socket(const curl_sockaddr& address) noexcept;
  static int on_connected(void* request, char* remote, char* local, int remote_port, int local_port) noexcept;
  static std::size_t on_header(char* data, std::size_t one, std::size_t size, void* request) noexcept;
  static std::size_t on_body(char* data, std::size_t one, std::size_t size, void* request) noexcept;
  void read_head();
  void finish(int code);
  [[nodiscard]] HttpFailure explain(int code) const;

  void* multi_;
  const HttpRoute& route_;
  bool decodes_;
  HttpHeaders arriving_head_;
  std::optional<HttpHeaders> head_;
  Address server_;
  std::string redirected_to_;
  Bytes body_;
  std::size_t consumed_ = 0;
  bool is_paused_ = false;
  bool has_ended_ = false;
  std::optional<HttpFailure> failure_;
  // For the host being connected to: an address that the policy refused, and whether it allowed any other.
  std::optional<Ip> forbidden_;
  bool any_allowed_ = false;
  std::array<char, 256> error_text_{};
  std::unique_ptr<curl_slist, Closer> headers_;
  std::unique_ptr<void, Closer> easy_;
};

}  // namespace spate::net
