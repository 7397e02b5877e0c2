// CPace (draft-irtf-cfrg-cpace) on ristretto255 with SHA-512: two hosts that share a short password agree on
// a strong key. Whoever takes part can test one guess of the password, and whoever only listens can test
// none.
#pragma once

#include <optional>

#include "net/protocol/crypto/noise.hpp"

namespace spate::net {

/// One side of one exchange. The parameters have the names that the draft gives them.
class Cpace {
 public:
  using Point = std::array<std::uint8_t, 32>;
  using SessionKey = std::array<std::uint8_t, 64>;

  struct Inputs {
    ByteView password;
    ByteView channel_id;
    ByteView session_id;
    ByteView initiator_data;
    ByteView responder_data;
  };

  /// `scalar` must be random, and never used again.
  Cpace(Role role, const Inputs& inputs, const Secret& scalar);

  /// What to send to the other side.
  [[nodiscard]] const Point& point() const { return point_; }
  /// The two sides get the same key only if their inputs were the same. An invalid point gives none.
  [[nodiscard]] std::optional<SessionKey> finish(const Point& theirs) const;

 private:
  Role role_;
  Secret scalar_;
  Point point_{};
  Bytes session_id_;
  Bytes initiator_data_;
  Bytes responder_data_;
};

}  // namespace spate::net
