#include "tests/app/browser/http_client.hpp"

#include <array>
#include <cerrno>
#include <stdexcept>
#include <system_error>

#include "net/os/socket_address.hpp"

namespace spate::test {
namespace {

constexpr std::size_t kHttpSchemeSize = std::string_view("http://").size();

std::size_t path_start_of(const std::string& url) { return url.find('/', kHttpSchemeSize); }

}  // namespace

HttpConnection::HttpConnection(const std::string& url) {
  const net::Address address =
      net::Address::parse(url.substr(kHttpSchemeSize, path_start_of(url) - kHttpSchemeSize)).value();
  const int family = address.ip.is_v4() ? AF_INET : AF_INET6;
  socket_ = storage::Descriptor(socket(family, SOCK_STREAM | SOCK_CLOEXEC, 0));
  const timeval patience{60, 0};
  setsockopt(socket_.get(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
  const net::SocketAddress name = net::to_socket_address(address, family);
  if (connect(socket_.get(), &name.any, sizeof name) != 0)
    throw std::system_error(errno, std::generic_category(), url);
}

void HttpConnection::send(std::string_view bytes) {
  // A server that has closed the connection shows in the next read.
  ::send(socket_.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
}

void HttpConnection::request(const std::string& url, const std::string& headers, const std::string& method) {
  send(method + ' ' + url.substr(path_start_of(url)) + " HTTP/1.1\r\nHost: test\r\n" + headers + "\r\n");
}

std::string HttpConnection::read(std::size_t size) {
  std::string bytes;
  std::array<char, 16384> buffer{};
  while (bytes.size() < size) {
    const ssize_t got = recv(socket_.get(), buffer.data(), std::min(buffer.size(), size - bytes.size()), 0);
    if (got < 0 && errno == EINTR) continue;
    if (got < 0 && errno == EAGAIN) throw std::runtime_error("the server sent nothing for a minute");
    if (got <= 0) break;
    bytes.append(buffer.data(), static_cast<std::size_t>(got));
  }
  return bytes;
}

HttpReply HttpConnection::read_headers() {
  HttpReply reply;
  for (std::string line;; line.clear()) {
    while (!line.ends_with("\r\n")) {
      const std::string byte = read(1);
      if (byte.empty()) return {};
      line += byte;
    }
    line.resize(line.size() - 2);
    if (line.empty()) return reply;
    const std::string value = line.substr(line.find(' ') + 1);
    if (reply.status == 0) {
      reply.status = std::stoi(value);
    } else {
      reply.headers[line.substr(0, line.find(':'))] = value;
    }
  }
}

HttpReply HttpConnection::read_reply() {
  HttpReply reply = read_headers();
  if (reply.status != 0) reply.body = read(std::stoull(reply.headers.at("Content-Length")));
  return reply;
}

HttpReply http_fetch(const std::string& url, const std::string& headers, const std::string& method) {
  HttpConnection connection(url);
  connection.request(url, headers + "Connection: close\r\n", method);
  HttpReply reply = connection.read_headers();
  reply.body = connection.read(SIZE_MAX);
  return reply;
}

}  // namespace spate::test
