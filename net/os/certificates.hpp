// Finds the certificate authorities that this host trusts, for a libcurl that was built for no host in
// particular.
#pragma once

#include <filesystem>
#include <string>

namespace spate::net {

/// At most one of the two is set.
struct CertificateStore {
  std::string folder;  ///< Holds each certificate under its subject's hash, as `openssl rehash` names them.
  std::string bundle;  ///< One file that holds them all.
};

/// Looks where the Linux distributions keep them, below `root`. It finds nothing on Windows, where libcurl
/// asks the system.
[[nodiscard]] CertificateStore find_certificate_store(const std::filesystem::path& root = "/");

}  // namespace spate::net
