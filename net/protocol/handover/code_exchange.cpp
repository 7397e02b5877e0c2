#include "net/protocol/handover/code_exchange.hpp"

#include <sodium.h>

#include "net/protocol/crypto/sealed_box.hpp"

namespace spate::net {

CodeExchange::CodeExchange(Role role, const CodeSecrets& code, const Digest& handshake_hash, Random& random)
    : cpace_(role, {as_view(code.password), as_view("spate code"), handshake_hash}, {random.array<32>()}) {}

bool CodeExchange::finish(const Cpace::Point& theirs) {
  key_ = cpace_.finish(theirs);
  return is_finished();
}

Secret CodeExchange::derive(std::string_view purpose) const { return hmac(key_.value(), {as_view(purpose)}); }

Digest CodeExchange::proof() const { return derive("spate code proof").bytes; }

bool CodeExchange::check_proof(const Digest& proof) const {
  return crypto_verify_32(proof.data(), this->proof().data()) == 0;
}

Bytes CodeExchange::seal_link(const std::string& link) const {
  return seal_box(derive("spate code link"), as_view(link));
}

std::optional<std::string> CodeExchange::open_link(ByteView sealed) const {
  const std::optional<Bytes> link = open_box(derive("spate code link"), sealed);
  return link ? std::optional(std::string(as_text(*link))) : std::nullopt;
}

}  // namespace spate::net
