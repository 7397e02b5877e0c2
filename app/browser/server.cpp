#include "app/browser/server.hpp"

#include <fmt/core.h>
#include <microhttpd.h>
#include <uv.h>

#include <cerrno>
#include <cstring>
#include <system_error>

#include "app/browser/responder.hpp"
#include "app/os/hang_up.hpp"

namespace spate::app::browser {
namespace {

constexpr std::size_t kHttpSendBufferSize = std::size_t{128} << 10U;
/// For each connection. It bounds the size of a request.
constexpr std::size_t kHttpHeaderMemory = std::size_t{32} << 10U;

using MhdDaemon = std::unique_ptr<MHD_Daemon, decltype(&MHD_stop_daemon)>;
using MhdResponse = std::unique_ptr<MHD_Response, decltype(&MHD_destroy_response)>;

/// Counts as one download for as long as it lives.
class DownloadTicket {
 public:
  explicit DownloadTicket(std::atomic<unsigned>& count) : count_(&count), number_(++count) {}
  DownloadTicket(const DownloadTicket&) = delete;
  DownloadTicket& operator=(const DownloadTicket&) = delete;
  ~DownloadTicket() { --*count_; }

  [[nodiscard]] bool is_within(unsigned limit) const { return number_ <= limit; }

 private:
  std::atomic<unsigned>* count_;
  unsigned number_;
};

/// What the library keeps while it sends a body.
struct OutgoingBody {
  std::unique_ptr<DownloadTicket> ticket;
  std::unique_ptr<Body> body;
  ByteRange range;

  /// An error drops the connection, so the client sees fewer bytes than it was promised.
  static ssize_t read(void* self, std::uint64_t position, char* buffer, std::size_t capacity) try {
    const OutgoingBody& outgoing = *static_cast<OutgoingBody*>(self);
    if (position >= outgoing.range.size) return MHD_CONTENT_READER_END_OF_STREAM;
    const Result<ByteView> bytes = outgoing.body->read(outgoing.range.offset + position);
    if (!bytes) return MHD_CONTENT_READER_END_WITH_ERROR;
    const auto size = std::min<std::uint64_t>({bytes->size(), capacity, outgoing.range.size - position});
    std::memcpy(buffer, bytes->data(), size);
    return static_cast<ssize_t>(size);
  } catch (const std::exception&) {
    return MHD_CONTENT_READER_END_WITH_ERROR;
  }

  static void destroy(void* self) { delete static_cast<OutgoingBody*>(self); }
};

MHD_Result queue_response(MHD_Connection* connection, Response response,
                          std::unique_ptr<DownloadTicket> ticket = nullptr) {
  MhdResponse queued(nullptr, MHD_destroy_response);
  if (response.body) {
    auto outgoing = std::make_unique<OutgoingBody>(
        OutgoingBody{std::move(ticket), std::move(response.body), response.range});
    queued.reset(MHD_create_response_from_callback(
        response.range.size, kHttpSendBufferSize, OutgoingBody::read, outgoing.get(), OutgoingBody::destroy));
    if (queued) std::ignore = outgoing.release();
  } else {
    queued.reset(
        MHD_create_response_from_buffer(response.page.size(), response.page.data(), MHD_RESPMEM_MUST_COPY));
  }
  if (!queued) return MHD_NO;
  for (const auto& [name, value] : response.headers) {
    if (MHD_add_response_header(queued.get(), name.c_str(), value.c_str()) != MHD_YES) return MHD_NO;
  }
  return MHD_queue_response(connection, response.status, queued.get());
}

std::string_view request_value(MHD_Connection* connection, MHD_ValueKind kind, const char* name) {
  const char* const value = MHD_lookup_connection_value(connection, kind, name);
  return value == nullptr ? "" : value;
}

class MhdServer final : public Server {
 public:
  MhdServer(const net::Address& address, const ServerLimits& limits) : address_(address), limits_(limits) {}
  ~MhdServer() override {
    // Closing first wakes the threads that wait for blocks, which stopping the daemon has to join.
    shares_->close_all();
    daemon_.reset();
  }

  [[nodiscard]] Result<> start() {
    unsigned flags = MHD_USE_AUTO_INTERNAL_THREAD | MHD_USE_THREAD_PER_CONNECTION | MHD_USE_ITC;
    sockaddr_storage native{};
    const std::string ip = address_.ip.to_string();
    if (address_.ip.is_v4()) {
      uv_ip4_addr(ip.c_str(), address_.port, reinterpret_cast<sockaddr_in*>(&native));
    } else {
      uv_ip6_addr(ip.c_str(), address_.port, reinterpret_cast<sockaddr_in6*>(&native));
      flags |= MHD_USE_DUAL_STACK;
    }
    std::array options = std::to_array<MHD_OptionItem>({
        {MHD_OPTION_SOCK_ADDR, 0, &native},
        {MHD_OPTION_CONNECTION_LIMIT, limits_.connections, nullptr},
        {MHD_OPTION_PER_IP_CONNECTION_LIMIT, limits_.connections_per_address, nullptr},
        {MHD_OPTION_CONNECTION_TIMEOUT, limits_.idle.count(), nullptr},
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, kHttpHeaderMemory, nullptr},
        {MHD_OPTION_END, 0, nullptr},
    });
    errno = 0;
    daemon_.reset(MHD_start_daemon(flags, address_.port, nullptr, nullptr, on_request, this, MHD_OPTION_ARRAY,
                                   options.data(), MHD_OPTION_END));
    if (!daemon_) return start_failure(errno);
    address_.port = MHD_get_daemon_info(daemon_.get(), MHD_DAEMON_INFO_BIND_PORT)->port;
    return {};
  }

  [[nodiscard]] net::Address address() const override { return address_; }

  [[nodiscard]] std::unique_ptr<Publication> publish(ContentListener listener,
                                                     const std::string& token) override {
    return std::make_unique<Publication>(shares_, address_, std::move(listener), token);
  }

 private:
  [[nodiscard]] tl::unexpected<Error> start_failure(int error) const {
    const std::string what = fmt::format("cannot serve browsers on {}: ", address_.to_string());
    if (error == EADDRINUSE) return fail(what + "the port is already in use");
    if (error == EADDRNOTAVAIL) return fail(what + "this computer does not have that address");
    return fail(what +
                (error == 0 ? "the HTTP server did not start" : std::generic_category().message(error)));
  }

  /// Called after a request's headers, for each piece of its content, and at its end. Returning MHD_NO drops
  /// the connection.
  static MHD_Result on_request(void* self, MHD_Connection* connection, const char* path, const char* method,
                               const char* /*version*/, const char* /*upload*/, std::size_t* upload_size,
                               void** state) try {
    const Request request{.method = method,
                          .path = path,
                          .page = request_value(connection, MHD_GET_ARGUMENT_KIND, "page"),
                          .range = request_value(connection, MHD_HEADER_KIND, "Range"),
                          .if_range = request_value(connection, MHD_HEADER_KIND, "If-Range"),
                          .if_none_match = request_value(connection, MHD_HEADER_KIND, "If-None-Match")};
    // An answer to the first call closes the connection afterwards, which suits only a refused upload.
    const bool is_first_call = std::exchange(*state, self) == nullptr;
    if (is_first_call && (request.method == "GET" || request.method == "HEAD")) return MHD_YES;
    if (*upload_size > 0) return MHD_NO;
    return static_cast<MhdServer*>(self)->answer(connection, request);
  } catch (const std::exception&) {
    return MHD_NO;
  }

  MHD_Result answer(MHD_Connection* connection, const Request& request) {
    const auto socket = static_cast<std::uintptr_t>(
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd);
    Response response =
        respond(*shares_, request, {limits_.wait_for_block, [socket] { return os::has_hung_up(socket); }});
    const bool sends_body = response.body && response.range.size > 0 && request.method == "GET" &&
                            response.status != MHD_HTTP_NOT_MODIFIED;
    if (!sends_body) return queue_response(connection, std::move(response));

    auto ticket = std::make_unique<DownloadTicket>(downloads_);
    if (!ticket->is_within(limits_.downloads)) return queue_response(connection, busy_response());
    // Once the headers have gone, an error can no longer be explained.
    if (const Result<ByteView> first = response.body->read(response.range.offset); !first)
      return queue_response(connection, unreadable_response(first.error()));
    return queue_response(connection, std::move(response), std::move(ticket));
  }

  net::Address address_;
  const ServerLimits limits_;
  const std::shared_ptr<ShareTable> shares_ = std::make_shared<ShareTable>();
  std::atomic<unsigned> downloads_ = 0;
  MhdDaemon daemon_{nullptr, MHD_stop_daemon};
};

}  // namespace

Result<std::unique_ptr<Server>> Server::listen(const net::Address& address, const ServerLimits& limits) {
  auto server = std::make_unique<MhdServer>(address, limits);
  if (const Result<> started = server->start(); !started) return fail(started.error());
  return std::unique_ptr<Server>(std::move(server));
}

}  // namespace spate::app::browser
