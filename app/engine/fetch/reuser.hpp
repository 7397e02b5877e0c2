// Finds a download's bytes in old files while it runs, so that only the rest is fetched.
#pragma once

#include "app/engine/fetch/decode_task.hpp"
#include "app/engine/fetch/slice_hash_sources.hpp"
#include "storage/reuse/batch_search.hpp"

namespace spate::app {

/// It withholds from the swarm the blocks that old files may have bytes of, and searches for a sample of
/// them. If it finds any, it searches them all, batch by batch, and releases each batch with what was found.
/// If not, it releases them all at once, and searches on only while the network is too slow to keep the
/// processor busy.
class Reuser {
 public:
  /// Whole blocks have been found and written. `servable` are those of them that can be served.
  using OnWritten = std::function<void(const net::BlockSet& written, const net::BlockSet& servable)>;

  /// `swarm` and `feeds` must last until stop().
  Reuser(const Context& context, net::SwarmHandle& swarm, Feeds& feeds,
         std::shared_ptr<const storage::Manifest> manifest, const net::BlockSet& blocks,
         storage::ReusePlaces places, Destination::Writer write, OnWritten on_written);

  /// Takes the result of a query to the swarm.
  void handle_slice_hashes(const std::vector<Bytes>& answers) { sources_.handle_answers(answers); }

  /// For a job that needs reused slices.
  [[nodiscard]] DecodeTask task_for(const net::work::Decode& job, Destination::Writer write) const;
  /// Takes the outcome of every job, whether it needed them or not.
  void note_decoded(const net::work::Decode& job, net::DecodeResult::Outcome outcome);
  /// How many symbols of verified blocks did not have to be fetched.
  [[nodiscard]] std::uint64_t symbols_saved() const { return symbols_saved_; }

  /// Ends the search and releases all blocks. What has been found can still be used.
  void stop();

 private:
  using Depth = storage::BatchSearch::Depth;

  /// What a worker's step of a search gives.
  struct Step {
    std::vector<SliceQuery> queries;
    net::BlockSet written;
    net::BlockSet servable;
    bool has_failed = false;
  };

  void plan();
  void start(std::vector<BlockIndex> blocks, Depth depth);
  void advance(std::vector<Bytes> answers);
  void on_step(Step step);
  void on_searched(storage::BatchSearch& search);
  void search_if_network_is_slow();
  /// Tells the swarm which blocks are withheld, with any other news in `update`.
  void update_swarm(net::BlockUpdate update = {});

  const Context* context_;
  net::SwarmHandle* swarm_;
  std::shared_ptr<const storage::Manifest> manifest_;
  Destination::Writer write_;
  OnWritten on_written_;
  SliceHashSources sources_;
  std::shared_ptr<storage::ExactMatcher> matcher_;
  std::shared_ptr<storage::BatchSearch> search_;
  net::BlockSet unsearched_;
  std::map<BlockIndex, std::shared_ptr<const storage::Recipe>> recipes_;
  std::size_t recipe_parts_ = 0;
  std::uint64_t symbols_saved_ = 0;
  bool needs_sample_ = true;
  bool is_withholding_ = true;
  net::TimePoint last_offer_at_;
  std::uint64_t symbols_before_pause_ = 0;
  net::Timer retry_;
  net::Timer pause_;
  net::TaskScope tasks_;
};

}  // namespace spate::app
