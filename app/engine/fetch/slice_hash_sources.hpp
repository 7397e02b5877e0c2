// Gets the hashes of slices from whichever of a download's sources has them: its peers, or a broadcast.
#pragma once

#include "app/engine/fetch/feeds.hpp"

namespace spate::app {

class SliceHashSources {
 public:
  using OnAnswers = std::function<void(std::vector<Bytes>)>;

  /// `swarm` and `feeds` must last until cancel().
  SliceHashSources(net::Loop& loop, net::SwarmControl& swarm, Feeds& feeds);

  /// Those of `blocks` that there is somebody to ask about.
  [[nodiscard]] net::BlockSet offered_among(const net::BlockSet& blocks) const;
  [[nodiscard]] bool has_peers() const;
  /// From peers and feeds together.
  [[nodiscard]] std::uint64_t symbols_received() const;

  /// Only one list may be open at a time. An answer is empty if no source has it.
  void ask(std::vector<SliceQuery> queries, OnAnswers on_answers);
  /// Takes a work::SliceHashes.
  void handle_answers(const std::vector<Bytes>& answers);
  void cancel();

 private:
  void ask_peers();

  net::Loop* loop_;
  net::SwarmControl* swarm_;
  Feeds* feeds_;
  net::TimePoint started_;
  std::vector<SliceQuery> queries_;
  OnAnswers on_answers_;
  net::Timer retry_;
};

}  // namespace spate::app
