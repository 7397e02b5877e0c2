#include "net/protocol/crypto/cpace.hpp"

#include <sodium.h>

namespace spate::net {
namespace {

constexpr std::string_view kCpaceDomain = "CPaceRistretto255";
constexpr std::string_view kCpaceKeyDomain = "CPaceRistretto255_ISK";
constexpr std::size_t kSha512BlockSize = 128;

/// The SHA-512 of the parts, each after its length.
Cpace::SessionKey hash_with_lengths(std::initializer_list<ByteView> parts) {
  Bytes text;
  for (const ByteView part : parts) {
    ByteWriter(text).varint(part.size());
    ByteWriter(text).bytes(part);
  }
  Cpace::SessionKey hash{};
  crypto_hash_sha512(hash.data(), text.data(), text.size());
  sodium_memzero(text.data(), text.size());
  return hash;
}

Cpace::Point generator_of(const Cpace::Inputs& inputs) {
  // The padding gives the password a block of the hash to itself.
  const std::size_t used =
      1 + kCpaceDomain.size() + varint_size(inputs.password.size()) + inputs.password.size() + 1;
  const Bytes padding(kSha512BlockSize - std::min(used, kSha512BlockSize));
  const Cpace::SessionKey hash = hash_with_lengths(
      {as_view(kCpaceDomain), inputs.password, padding, inputs.channel_id, inputs.session_id});
  Cpace::Point generator{};
  crypto_core_ristretto255_from_hash(generator.data(), hash.data());
  return generator;
}

}  // namespace

Cpace::Cpace(Role role, const Inputs& inputs, const Secret& scalar)
    : role_(role),
      scalar_(scalar),
      session_id_(inputs.session_id.begin(), inputs.session_id.end()),
      initiator_data_(inputs.initiator_data.begin(), inputs.initiator_data.end()),
      responder_data_(inputs.responder_data.begin(), inputs.responder_data.end()) {
  scalar_.bytes.back() &= 0x0fU;  // The group has 252 bits.
  // This fails only if it gives the identity, which the other side rejects.
  if (crypto_scalarmult_ristretto255(point_.data(), scalar_.bytes.data(), generator_of(inputs).data()) != 0)
    point_ = {};
}

std::optional<Cpace::SessionKey> Cpace::finish(const Point& theirs) const {
  Secret shared;
  if (crypto_scalarmult_ristretto255(shared.bytes.data(), scalar_.bytes.data(), theirs.data()) != 0)
    return std::nullopt;
  const bool is_initiator = role_ == Role::kInitiator;
  return hash_with_lengths({as_view(kCpaceKeyDomain), session_id_, shared.bytes,
                            is_initiator ? point_ : theirs, initiator_data_, is_initiator ? theirs : point_,
                            responder_data_});
}

}  // namespace spate::net
