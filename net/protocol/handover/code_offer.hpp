// The sender's side of one short code: it gives the link to the first receiver that knows the password.
#pragma once

#include <map>

#include "net/protocol/handover/code_exchange.hpp"
#include "net/protocol/session/session.hpp"

namespace spate::net {

/// The sender reveals nothing that depends on the password until it has judged a proof, and it judges only
/// three wrong ones. So nobody gets more guesses than that, however many sessions they open.
class CodeOffer {
 public:
  using OnNews = std::function<void(CodeState, int tries_left)>;

  CodeOffer(TimePoint now, CodeSecrets code, std::string link, OnNews on_news);

  [[nodiscard]] const Digest& topic() const { return topic_; }
  [[nodiscard]] bool has_ended() const { return has_ended_; }

  void handle_start(Session& from, const message::CodeStart& start, Random& random);
  void handle_proof(Session& from, const message::CodeProof& proof);
  void poll(TimePoint now);
  [[nodiscard]] TimePoint next_deadline() const { return receiver_ || has_ended_ ? kNever : expires_; }

 private:
  /// Says so, and returns true, if another receiver has used the code.
  bool refuse_if_taken(Session& from) const;

  CodeSecrets code_;
  Digest topic_;
  std::string link_;
  OnNews on_news_;
  TimePoint expires_;
  int tries_left_ = kTriesOfCode;
  /// It may use the code again, to resume after an interruption.
  std::optional<PeerKey> receiver_;
  bool has_ended_ = false;
  std::map<SessionId, CodeExchange> exchanges_;
};

}  // namespace spate::net
