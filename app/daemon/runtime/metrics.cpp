#include "app/daemon/runtime/metrics.hpp"

#include <microhttpd.h>
#include <uv.h>

#include <mutex>
#include <string_view>

#include "app/daemon/runtime/metrics_page.hpp"

namespace spate::app {
namespace {

class ServedMetrics final : public Metrics {
 public:
  explicit ServedMetrics(const net::Address& address) : address_(address) {}

  [[nodiscard]] bool start() {
    constexpr unsigned kMostConnections = 64;
    constexpr unsigned kIdleSeconds = 30;
    unsigned flags = MHD_USE_AUTO_INTERNAL_THREAD | MHD_USE_ITC;
    sockaddr_storage native{};
    const std::string ip = address_.ip.to_string();
    if (address_.ip.is_v4()) {
      uv_ip4_addr(ip.c_str(), address_.port, reinterpret_cast<sockaddr_in*>(&native));
    } else {
      uv_ip6_addr(ip.c_str(), address_.port, reinterpret_cast<sockaddr_in6*>(&native));
      flags |= MHD_USE_IPv6;
    }
    server_.reset(MHD_start_daemon(flags, address_.port, nullptr, nullptr, on_request, this,
                                   MHD_OPTION_SOCK_ADDR, &native, MHD_OPTION_CONNECTION_LIMIT,
                                   kMostConnections, MHD_OPTION_CONNECTION_TIMEOUT, kIdleSeconds,
                                   MHD_OPTION_END));
    if (server_) address_.port = MHD_get_daemon_info(server_.get(), MHD_DAEMON_INFO_BIND_PORT)->port;
    return server_ != nullptr;
  }

  net::Address address() const override { return address_; }

  void update(const Totals& totals) override {
    const std::scoped_lock lock(mutex_);
    totals_ = totals;
  }

 private:
  static MHD_Result on_request(void* self, MHD_Connection* connection, const char* path, const char* method,
                               const char* /*version*/, const char* /*upload*/, std::size_t* /*upload_size*/,
                               void** /*state*/) try {
    const bool is_found = std::string_view(method) == "GET" && std::string_view(path) == "/metrics";
    std::string text = is_found ? static_cast<ServedMetrics*>(self)->scrape() : "Not Found\n";
    const std::unique_ptr<MHD_Response, decltype(&MHD_destroy_response)> response(
        MHD_create_response_from_buffer(text.size(), text.data(), MHD_RESPMEM_MUST_COPY),
        MHD_destroy_response);
    if (!response ||
        MHD_add_response_header(response.get(), "Content-Type", "text/plain; charset=utf-8") != MHD_YES)
      return MHD_NO;
    return MHD_queue_response(connection, is_found ? MHD_HTTP_OK : MHD_HTTP_NOT_FOUND, response.get());
  } catch (const std::exception&) {
    return MHD_NO;
  }

  std::string scrape() {
    const auto started = std::chrono::steady_clock::now();
    const std::scoped_lock lock(mutex_);
    std::string page = metrics_page(totals_, scrapes_);
    scrapes_.add(page.size(),
                 std::chrono::ceil<std::chrono::microseconds>(std::chrono::steady_clock::now() - started));
    return page;
  }

  net::Address address_;
  std::mutex mutex_;
  Totals totals_;
  Scrapes scrapes_;
  // Last, so that its thread ends before the other members do.
  std::unique_ptr<MHD_Daemon, decltype(&MHD_stop_daemon)> server_{nullptr, MHD_stop_daemon};
};

}  // namespace

Result<std::unique_ptr<Metrics>> Metrics::serve(const net::Address& address) {
  auto metrics = std::make_unique<ServedMetrics>(address);
  if (metrics->start()) return metrics;
  return fail("cannot serve metrics on " + address.to_string() +
              ": the port is in use or forbidden, or this host does not have that address");
}

}  // namespace spate::app
