#include "storage/base/sha256.hpp"

#include <openssl/sha.h>

#include <new>

namespace spate {

Digest sha256(ByteView data) {
  Digest digest{};
  if (SHA256(data.data(), data.size(), digest.data()) == nullptr) throw std::bad_alloc();
  return digest;
}

std::array<std::uint8_t, 20> sha1(ByteView data) {
  std::array<std::uint8_t, 20> digest{};
  if (SHA1(data.data(), data.size(), digest.data()) == nullptr) throw std::bad_alloc();
  return digest;
}

}  // namespace spate
