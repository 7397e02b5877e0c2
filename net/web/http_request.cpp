#include "net/web/http_request.hpp"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <new>
#include <system_error>
#include <utility>

#include "net/os/certificates.hpp"
#include "net/os/host_addresses.hpp"
#include "net/os/socket.hpp"
#include "net/web/address_policy.hpp"
#include "storage/base/printable.hpp"

namespace spate::net {
namespace {

constexpr long kMostRedirects = 10;
constexpr long kSocketReadSize = 64L << 10U;
constexpr std::size_t kMostUnread = std::size_t{256} << 10U;

/// Chooses the trusted certificates. libcurl ignores OpenSSL's environment variables, so they are read here.
/// A folder alone is preferred: given a bundle too, libcurl parses the whole bundle for each connection,
/// which would block the loop. From a folder it reads only the certificate that it needs.
void choose_authorities(CURL* easy) {
  const char* bundle = std::getenv("SSL_CERT_FILE");
  const char* folder = std::getenv("SSL_CERT_DIR");
  if (bundle == nullptr && folder == nullptr) {
    const char* built_in_bundle = nullptr;
#if CURL_AT_LEAST_VERSION(7, 84, 0)
    curl_easy_getinfo(easy, CURLINFO_CAPATH, &folder);
    curl_easy_getinfo(easy, CURLINFO_CAINFO, &built_in_bundle);
#endif
    if (folder == nullptr && built_in_bundle == nullptr) {
      static const CertificateStore store = find_certificate_store();
      if (!store.folder.empty()) folder = store.folder.c_str();
      if (!store.bundle.empty()) bundle = store.bundle.c_str();
    }
  }
  if (bundle == nullptr && folder == nullptr) return;
  curl_easy_setopt(easy, CURLOPT_CAINFO, bundle);
  curl_easy_setopt(easy, CURLOPT_CAPATH, folder);
}

/// Sets `value` if `line` is the header that starts with `name`.
void take_header(std::string_view line, std::string_view name, std::string& value) {
  constexpr std::string_view kBlanks = " \t\r\n";
  if (line.size() < name.size() || curl_strnequal(line.data(), name.data(), name.size()) == 0) return;
  line.remove_prefix(std::min(line.find_first_not_of(kBlanks, name.size()), line.size()));
  value = line.substr(0, line.find_last_not_of(kBlanks) + 1);
}

}  // namespace

void HttpRequest::Closer::operator()(void* easy) const { curl_easy_cleanup(easy); }

void HttpRequest::Closer::operator()(curl_slist* list) const { curl_slist_free_all(list); }

HttpRequest::HttpRequest(void* multi, const HttpRoute& route, const HttpRequestOptions& options)
    : multi_(multi), route_(route), decodes_(!options.range), easy_(curl_easy_init()) {
  static_assert(sizeof error_text_ >= CURL_ERROR_SIZE);
  CURL* const easy = easy_.get();
  if (easy == nullptr) throw std::bad_alloc();
  // Some of these options are security restrictions, so the request is not made if any option fails.
  CURLcode code = CURLE_OK;
  const auto set = [&](CURLoption option, auto value) {
    if (code == CURLE_OK) code = curl_easy_setopt(easy, option, value);
  };
  set(CURLOPT_URL, options.url.c_str());
#if CURL_AT_LEAST_VERSION(7, 85, 0)
  set(CURLOPT_PROTOCOLS_STR, "http,https");
  set(CURLOPT_REDIR_PROTOCOLS_STR, "http,https");
#else
  set(CURLOPT_PROTOCOLS, long{CURLPROTO_HTTP | CURLPROTO_HTTPS});
  set(CURLOPT_REDIR_PROTOCOLS, long{CURLPROTO_HTTP | CURLPROTO_HTTPS});
#endif
  set(CURLOPT_FOLLOWLOCATION, 1L);
  set(CURLOPT_MAXREDIRS, kMostRedirects);
  if (!route.allows_private) set(CURLOPT_PROXY, "");
  const curl_opensocket_callback open = [](void* request, curlsocktype, curl_sockaddr* address) {
    return static_cast<curl_socket_t>(static_cast<HttpRequest*>(request)->open_socket(*address));
  };
  set(CURLOPT_OPENSOCKETFUNCTION, open);
  set(CURLOPT_OPENSOCKETDATA, this);
  set(CURLOPT_PREREQFUNCTION, on_connected);
  set(CURLOPT_PREREQDATA, this);
  set(CURLOPT_HEADERFUNCTION, on_header);
  set(CURLOPT_HEADERDATA, this);
  set(CURLOPT_WRITEFUNCTION, on_body);
  set(CURLOPT_WRITEDATA, this);
  set(CURLOPT_PRIVATE, this);
  set(CURLOPT_ERRORBUFFER, error_text_.data());
  set(CURLOPT_USERAGENT, "Spate");
  set(CURLOPT_BUFFERSIZE, kSocketReadSize);
  set(CURLOPT_NOSIGNAL, 1L);
#if CURL_AT_LEAST_VERSION(7, 87, 0)
  // Otherwise cancelling a request waits for its name lookup.
  set(CURLOPT_QUICK_EXIT, 1L);
#endif
  // HTTP/2 would put all requests on one connection, where a lost packet or a paused reader holds up each.
  set(CURLOPT_HTTP_VERSION, long{CURL_HTTP_VERSION_1_1});
  if (options.range) {
    headers_.reset(curl_slist_append(nullptr, "Accept-Encoding: identity"));
    set(CURLOPT_HTTPHEADER, headers_.get());
    set(CURLOPT_RANGE, fmt::format("{}-{}", options.range->first, options.range->end - 1).c_str());
  } else {
    set(CURLOPT_ACCEPT_ENCODING, "");
  }
  choose_authorities(easy);
  if (code == CURLE_OK && curl_multi_add_handle(multi_, easy) != CURLM_OK) code = CURLE_FAILED_INIT;
  if (code != CURLE_OK) finish(code);
}

HttpRequest::~HttpRequest() { curl_multi_remove_handle(multi_, easy_.get()); }

// Every connection is opened here, whatever name or redirect led to it, so the address policy is enforced
// here.
int HttpRequest::open_socket(const curl_sockaddr& address) noexcept {
  const std::optional<Ip> ip = ip_of_native_address(&address.addr);
  if (!ip) return -1;
  if (!route_.allows_private && !is_on_internet(*ip)) {
    forbidden_ = ip;
    return -1;
  }
  any_allowed_ = true;
  return open_unowned_tcp_from(unspecified_like(*ip), route_.interface);
}

int HttpRequest::on_connected(void* request, char* remote, char* /*local*/, int remote_port,
                              int /*local_port*/) noexcept {
  auto& self = *static_cast<HttpRequest*>(request);
  self.server_ = {Ip::parse(remote).value_or(Ip()), static_cast<std::uint16_t>(remote_port)};
  self.forbidden_.reset();
  self.any_allowed_ = false;
  return CURL_PREREQFUNC_OK;
}

std::size_t HttpRequest::on_header(char* data, std::size_t /*one*/, std::size_t size,
                                   void* request) noexcept {
  HttpHeaders& head = static_cast<HttpRequest*>(request)->arriving_head_;
  const std::string_view line(data, size);
  // A proxy's answer, an interim one and each redirect have headers too. Only the last answer's count.
  if (line.starts_with("HTTP/")) head = {};
  take_header(line, "Content-Range:", head.content_range);
  take_header(line, "Content-Encoding:", head.content_encoding);
  take_header(line, "Retry-After:", head.retry_after);
  take_header(line, "Date:", head.date);
  return size;
}

std::size_t HttpRequest::on_body(char* data, std::size_t /*one*/, std::size_t size, void* request) noexcept {
  auto& self = *static_cast<HttpRequest*>(request);
  if (!self.head_) self.read_head();
  if (self.body_.size() >= kMostUnread) {
    self.is_paused_ = true;
    return CURL_WRITEFUNC_PAUSE;
  }
  ByteWriter(self.body_).bytes(as_view({data, size}));
  return size;
}

void HttpRequest::consume(std::size_t size) {
  consumed_ += size;
  if (consumed_ < body_.size()) return;
  body_.clear();
  consumed_ = 0;
  if (!std::exchange(is_paused_, false) || has_ended_) return;
  if (const CURLcode code = curl_easy_pause(easy_.get(), CURLPAUSE_CONT); code != CURLE_OK) finish(code);
}

void HttpRequest::read_head() {
  CURL* const easy = easy_.get();
  HttpHeaders& head = head_.emplace(arriving_head_);
  curl_easy_getinfo(easy, CURLINFO_RESPONSE_CODE, &head.status);
  long redirects = 0;
  const char* url = nullptr;
  curl_easy_getinfo(easy, CURLINFO_REDIRECT_COUNT, &redirects);
  curl_easy_getinfo(easy, CURLINFO_EFFECTIVE_URL, &url);
  if (redirects > 0 && url != nullptr) redirected_to_ = url;
  curl_off_t length = -1;
  curl_easy_getinfo(easy, CURLINFO_CONTENT_LENGTH_DOWNLOAD_T, &length);
  if (decodes_ && !head.content_encoding.empty()) {
    head.content_encoding.clear();
  } else if (length >= 0) {
    head.length = static_cast<std::uint64_t>(length);
  }
}

void HttpRequest::finish(int code) {
  has_ended_ = true;
  if (code != CURLE_OK) {
    failure_ = explain(code);
  } else if (!head_) {
    read_head();
  }
}

HttpFailure HttpRequest::explain(int code) const {
  using Kind = HttpFailure::Kind;
  if (forbidden_ && !any_allowed_) {
    return {Kind::kForbidden,
            fmt::format("it leads to {}, which is not a public address", forbidden_->to_string())};
  }
  long error = 0;
  curl_easy_getinfo(easy_.get(), CURLINFO_OS_ERRNO, &error);
  switch (code) {
    case CURLE_COULDNT_RESOLVE_HOST:
      return {Kind::kBroken, "its host's name cannot be found"};
    case CURLE_COULDNT_CONNECT:
      return {Kind::kBroken,
              "cannot connect" +
                  (error == 0 ? "" : ": " + std::system_category().message(static_cast<int>(error)))};
    case CURLE_PARTIAL_FILE:
    case CURLE_GOT_NOTHING:
    case CURLE_RECV_ERROR:
      return {Kind::kBroken, "the connection broke"};
    case CURLE_TOO_MANY_REDIRECTS:
      return {Kind::kGarbled, fmt::format("it is redirected more than {} times", kMostRedirects)};
    case CURLE_BAD_CONTENT_ENCODING:
      return {Kind::kGarbled, "its content encoding cannot be undone"};
    case CURLE_URL_MALFORMAT:
      return {Kind::kGarbled, "it leads to a malformed URL"};
    case CURLE_UNSUPPORTED_PROTOCOL:
      return {Kind::kUnusable, "it leads to something other than HTTP or HTTPS"};
    case CURLE_PEER_FAILED_VERIFICATION:
      return {Kind::kUnusable,
              fmt::format("its certificate does not verify ({})", printable(error_text_.data()))};
    default:
      // The detailed text in error_text_ is not used, because it may quote a URL with credentials.
      return {Kind::kBroken, curl_easy_strerror(static_cast<CURLcode>(code))};
  }
}

}  // namespace spate::net
