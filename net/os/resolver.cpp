#include "net/os/resolver.hpp"

#include <algorithm>
#include <fstream>
#include <memory>
#include <sstream>

#include "net/os/binding.hpp"
#include "net/os/socket_address.hpp"

namespace spate::net {

Result<std::vector<Address>> resolve_host(const std::string& host, std::uint16_t port) {
  const addrinfo wanted{.ai_family = AF_UNSPEC, .ai_socktype = SOCK_DGRAM};
  addrinfo* first = nullptr;
  const int status = getaddrinfo(host.c_str(), nullptr, &wanted, &first);
  if (status == EAI_NONAME || status == EAI_NODATA) return fail("there is no such host");
  if (status == EAI_AGAIN) return fail("no name server answers");
  if (status != 0) return fail(gai_strerror(status));
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> owner(first, freeaddrinfo);

  std::vector<Address> addresses;
  for (const addrinfo* entry = first; entry != nullptr; entry = entry->ai_next) {
    const Address address{from_socket_address(entry->ai_addr).ip, port};
    if (std::ranges::find(addresses, address) == addresses.end()) addresses.push_back(address);
  }
  return addresses;
}

std::vector<Ip> parse_name_servers(std::istream& settings) {
  std::vector<Ip> servers;
  for (std::string line; std::getline(settings, line);) {
    std::istringstream words(line);
    std::string key;
    std::string value;
    if (words >> key >> value && key == "nameserver") servers.push_back(Ip::parse(value).value_or(Ip()));
  }
  return servers;
}

bool resolver_stays_on(const std::string& interface) {
  std::ifstream settings("/etc/resolv.conf");
  const std::vector<Ip> servers = parse_name_servers(settings);
  // A server on loopback fails this test on purpose, because it may forward the query through any interface.
  return !servers.empty() && std::ranges::all_of(servers, [&](const Ip& server) {
    const std::optional<InterfaceAddress> source = source_toward(server, {});
    return source && source->interface == interface && source->ip != server;
  });
}

}  // namespace spate::net
