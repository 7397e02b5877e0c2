// The cryptography of one try of a short code, on one session.
#pragma once

#include "net/protocol/api/handover_control.hpp"
#include "net/protocol/base/random.hpp"
#include "net/protocol/crypto/cpace.hpp"

namespace spate::net {

/// It runs CPace with the session's handshake hash as its session id, so somebody who stands between two
/// sessions cannot pass one's messages to the other.
class CodeExchange {
 public:
  /// The receiver is the initiator.
  CodeExchange(Role role, const CodeSecrets& code, const Digest& handshake_hash, Random& random);

  [[nodiscard]] const Cpace::Point& point() const { return cpace_.point(); }
  /// Returns false for an invalid point. The methods below need it to have succeeded.
  [[nodiscard]] bool finish(const Cpace::Point& theirs);
  [[nodiscard]] bool is_finished() const { return key_.has_value(); }

  /// The receiver's proof that it has the same key, and so the same password.
  [[nodiscard]] Digest proof() const;
  [[nodiscard]] bool check_proof(const Digest& proof) const;
  [[nodiscard]] Bytes seal_link(const std::string& link) const;
  /// Succeeds only if the sender has the same key.
  [[nodiscard]] std::optional<std::string> open_link(ByteView sealed) const;

 private:
  [[nodiscard]] Secret derive(std::string_view purpose) const;

  Cpace cpace_;
  std::optional<Cpace::SessionKey> key_;
};

}  // namespace spate::net
