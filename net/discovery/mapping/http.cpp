#include "net/discovery/mapping/http.hpp"

#include <curl/curl.h>

#include "net/os/socket.hpp"

namespace spate::net::upnp {
namespace {

constexpr Duration kRequestTime = 4s;
constexpr std::size_t kLargestReply = std::size_t{256} << 10U;

std::size_t collect_body(char* data, std::size_t /*one*/, std::size_t size, void* body) {
  auto& text = *static_cast<std::string*>(body);
  if (text.size() + size > kLargestReply) return 0;
  text.append(data, size);
  return size;
}

curl_socket_t open_bound_socket(void* gateway, curlsocktype /*purpose*/, curl_sockaddr* /*address*/) {
  const auto& target = *static_cast<const Gateway*>(gateway);
  return static_cast<curl_socket_t>(open_unowned_tcp_from(target.inside.ip, target.interface));
}

/// Runs the transfer, and returns whether it succeeded in time.
bool drive(CURLM* multi, const Cancellation& cancellation, Duration grace) {
  const Cancellation::Time end = from_now(kRequestTime);
  while (true) {
    curl_waitfd interrupter{static_cast<curl_socket_t>(cancellation.descriptor()), CURL_WAIT_POLLIN, 0};
    const std::chrono::milliseconds wait = cancellation.time_left(end, grace);
    int count = 0;
    if (wait == 0ms || curl_multi_perform(multi, &count) != CURLM_OK) return false;
    if (const CURLMsg* const done = curl_multi_info_read(multi, &count)) return done->data.result == CURLE_OK;
    curl_multi_poll(multi, &interrupter, cancellation.descriptor() < 0 ? 0 : 1,
                    static_cast<int>(wait.count()), nullptr);
  }
}

}  // namespace

std::optional<Reply> perform(const Request& request, const Gateway& gateway,
                             const Cancellation& cancellation) {
  static const bool is_ready = curl_global_init(CURL_GLOBAL_DEFAULT) == CURLE_OK;
  if (!is_ready) return std::nullopt;
  Reply reply;
  std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers(nullptr, curl_slist_free_all);
  const std::unique_ptr<CURLM, decltype(&curl_multi_cleanup)> multi(curl_multi_init(), curl_multi_cleanup);
  const std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> easy(curl_easy_init(), curl_easy_cleanup);
  if (!multi || !easy) return std::nullopt;

  curl_easy_setopt(easy.get(), CURLOPT_URL, request.url.to_string().c_str());
  curl_easy_setopt(easy.get(), CURLOPT_PROXY, "");
  curl_easy_setopt(easy.get(), CURLOPT_NOSIGNAL, 1L);
  curl_easy_setopt(easy.get(), CURLOPT_USERAGENT, "Linux UPnP/1.1 Spate");
  curl_easy_setopt(easy.get(), CURLOPT_OPENSOCKETFUNCTION, open_bound_socket);
  curl_easy_setopt(easy.get(), CURLOPT_OPENSOCKETDATA, &gateway);
  curl_easy_setopt(easy.get(), CURLOPT_WRITEFUNCTION, collect_body);
  curl_easy_setopt(easy.get(), CURLOPT_WRITEDATA, &reply.body);
  if (!request.soap_action.empty()) {
    headers.reset(curl_slist_append(nullptr, "Content-Type: text/xml; charset=\"utf-8\""));
    if (!headers || !curl_slist_append(headers.get(), ("SOAPAction: \"" + request.soap_action + '"').c_str()))
      return std::nullopt;
    curl_easy_setopt(easy.get(), CURLOPT_HTTPHEADER, headers.get());
    curl_easy_setopt(easy.get(), CURLOPT_POSTFIELDS, request.body.c_str());
  }

  if (curl_multi_add_handle(multi.get(), easy.get()) != CURLM_OK) return std::nullopt;
  const bool is_whole = drive(multi.get(), cancellation, request.grace);
  curl_multi_remove_handle(multi.get(), easy.get());
  if (!is_whole) return std::nullopt;
  curl_easy_getinfo(easy.get(), CURLINFO_RESPONSE_CODE, &reply.status);
  return reply;
}

}  // namespace spate::net::upnp
