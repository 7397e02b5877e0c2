#include "net/os/certificates.hpp"

#include <algorithm>

#include "storage/os/system.hpp"

namespace spate::net {
namespace {

bool is_hashed_certificate_name(const std::string& name) {
  constexpr std::size_t kHashDigits = 8;
  return name.find_first_not_of("0123456789abcdef") == kHashDigits && name.substr(kHashDigits) == ".0";
}

}  // namespace

CertificateStore find_certificate_store(const std::filesystem::path& root) {
  const std::filesystem::path folder = root / "etc/ssl/certs";
  const auto names = storage::list_folder(storage::open_base(folder));
  if (names && std::ranges::any_of(*names, is_hashed_certificate_name)) return {.folder = folder.string()};

  for (const char* const name : {
           "etc/ssl/certs/ca-certificates.crt",                 // Debian, Ubuntu, Arch, Gentoo, NixOS
           "etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem",  // Fedora, Red Hat
           "etc/pki/tls/certs/ca-bundle.crt",                   // older Red Hat
           "etc/ssl/ca-bundle.pem",                             // SUSE
           "etc/ssl/cert.pem",                                  // Alpine, OpenWrt
       }) {
    if (storage::status_of_target(root / name)) return {.bundle = (root / name).string()};
  }
  return {};
}

}  // namespace spate::net
