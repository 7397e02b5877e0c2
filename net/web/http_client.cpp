#include "net/web/http_client.hpp"

#include <curl/curl.h>

#include <new>

namespace spate::net {
namespace {

CURLM* open_curl_multi() {
  static const bool is_ready = curl_global_init(CURL_GLOBAL_DEFAULT) == CURLE_OK;
  CURLM* const multi = is_ready ? curl_multi_init() : nullptr;
  if (multi == nullptr) throw std::bad_alloc();
  return multi;
}

}  // namespace

void HttpClient::Closer::operator()(void* multi) const { curl_multi_cleanup(multi); }

HttpClient::HttpClient(Loop& loop, HttpRoute route, Loop::Task on_progress)
    : loop_(loop),
      route_(std::move(route)),
      on_progress_(std::move(on_progress)),
      timer_(loop, [this] { drive(static_cast<int>(CURL_SOCKET_TIMEOUT)); }),
      at_once_(loop, [this] { drive(static_cast<int>(CURL_SOCKET_TIMEOUT)); }),
      multi_(open_curl_multi()) {
  // By default the connection pool shrinks with the number of active requests, and so closes connections
  // between one request and the next.
  constexpr long kConnectionsKept = 16;
  curl_multi_setopt(multi_.get(), CURLMOPT_MAXCONNECTS, kConnectionsKept);
  curl_multi_setopt(multi_.get(), CURLMOPT_SOCKETFUNCTION, on_socket);
  curl_multi_setopt(multi_.get(), CURLMOPT_SOCKETDATA, this);
  curl_multi_setopt(multi_.get(), CURLMOPT_TIMERFUNCTION, on_timeout);
  curl_multi_setopt(multi_.get(), CURLMOPT_TIMERDATA, this);
}

HttpClient::~HttpClient() = default;

std::unique_ptr<HttpRequest> HttpClient::get(const HttpRequestOptions& options) {
  return std::unique_ptr<HttpRequest>(new HttpRequest(multi_.get(), route_, options));
}

int HttpClient::on_socket(void* /*easy*/, int socket, int what, void* client, void* /*unused*/) noexcept {
  auto& self = *static_cast<HttpClient*>(client);
  if (what == CURL_POLL_REMOVE) {
    self.watchers_.erase(socket);
    return 0;
  }
  try {
    const auto ready = [&self, socket](bool /*readable*/) { self.drive(socket); };
    DescriptorWatcher& watcher = self.watchers_.try_emplace(socket, self.loop_, socket, ready).first->second;
    watcher.watch_readable((what & CURL_POLL_IN) != 0);
    watcher.watch_writable((what & CURL_POLL_OUT) != 0);
  } catch (const std::exception&) {
    // Returning an error would disable the whole client permanently. With its socket unwatched, only this
    // request times out.
  }
  return 0;
}

int HttpClient::on_timeout(void* /*multi*/, long milliseconds, void* client) noexcept {
  auto& self = *static_cast<HttpClient*>(client);
  self.timer_.stop();
  if (milliseconds == 0) self.at_once_.schedule();
  if (milliseconds > 0) self.timer_.start(std::chrono::milliseconds(milliseconds));
  return 0;
}

void HttpClient::drive(int socket) {
  int count = 0;
  curl_multi_socket_action(multi_.get(), static_cast<curl_socket_t>(socket), 0, &count);
  while (const CURLMsg* const message = curl_multi_info_read(multi_.get(), &count)) {
    void* request = nullptr;
    curl_easy_getinfo(message->easy_handle, CURLINFO_PRIVATE, &request);
    static_cast<HttpRequest*>(request)->finish(message->data.result);
  }
  on_progress_();
}

}  // namespace spate::net
