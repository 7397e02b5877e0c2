// Windows's own hashes use the CPU's instructions too, and spare it OpenSSL.
// clang-format off
#include <windows.h>
#include <bcrypt.h>
// clang-format on

#include <new>

#include "storage/base/sha256.hpp"

namespace spate {
namespace {

BCRYPT_ALG_HANDLE open_hash_algorithm(const wchar_t* name) {
  BCRYPT_ALG_HANDLE algorithm = nullptr;
  if (BCryptOpenAlgorithmProvider(&algorithm, name, nullptr, 0) < 0) throw std::bad_alloc();
  return algorithm;
}

/// No caller hashes 4 GiB at once.
void hash_into(MutableBytes digest, BCRYPT_ALG_HANDLE algorithm, ByteView data) {
  if (data.size() > ULONG_MAX ||
      BCryptHash(algorithm, nullptr, 0, const_cast<std::uint8_t*>(data.data()),
                 static_cast<ULONG>(data.size()), digest.data(), static_cast<ULONG>(digest.size())) < 0) {
    throw std::bad_alloc();
  }
}

}  // namespace

Digest sha256(ByteView data) {
  static BCRYPT_ALG_HANDLE algorithm = open_hash_algorithm(BCRYPT_SHA256_ALGORITHM);
  Digest digest{};
  hash_into(digest, algorithm, data);
  return digest;
}

std::array<std::uint8_t, 20> sha1(ByteView data) {
  static BCRYPT_ALG_HANDLE algorithm = open_hash_algorithm(BCRYPT_SHA1_ALGORITHM);
  std::array<std::uint8_t, 20> digest{};
  hash_into(digest, algorithm, data);
  return digest;
}

}  // namespace spate
