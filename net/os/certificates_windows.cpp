#include "net/os/certificates.hpp"

namespace spate::net {

// Any user may make C:\etc, so nothing there is to be trusted.
CertificateStore find_certificate_store(const std::filesystem::path& /*root*/) { return {}; }

}  // namespace spate::net
