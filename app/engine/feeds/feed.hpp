// A Feed is a source of symbols that is not a peer, such as a web seed or a broadcast. A FeedSink is the
// download as a feed sees it.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "net/protocol/api/status.hpp"
#include "net/protocol/api/work.hpp"
#include "net/protocol/base/time.hpp"
#include "storage/manifest/manifest.hpp"

namespace spate::app {

/// A block may mix a feed's symbols with those of peers, and all are verified and blamed in the same way. So
/// each sender needs a key, which should be the same in every run, and which no peer must be able to use. For
/// the loop's thread.
class FeedSink {
 public:
  /// Null until blocks of content are wanted. Before that, only the head and the manifest's blocks are
  /// wanted.
  [[nodiscard]] virtual std::shared_ptr<const storage::Manifest> manifest() const = 0;
  /// Whether a block is wanted now and not yet verified. The index may be out of range.
  [[nodiscard]] virtual bool lacks(BlockIndex block) const = 0;
  [[nodiscard]] virtual bool is_banned(const PeerKey& sender) const = 0;

  /// Adds the symbols to their block if that is in memory. Otherwise they wait in the database until the
  /// block has enough. Drops them and returns false if the block is not wanted, the sender is banned, or the
  /// disk is far behind. A repeated ESI is useless. Each run becomes a row of the database, so long runs are
  /// cheaper.
  virtual bool deliver(BlockIndex block, SymbolRun run) = 0;

  /// For a feed that can fetch any source symbols of the content. Assigns it up to `most` consecutive ones
  /// that nobody else has been asked for, from a block that is not in `skip`. If there are none, try again
  /// soon. The block waits for its assignments, so ask for about a second's worth.
  [[nodiscard]] virtual std::optional<net::Assignment> assign(const PeerKey& sender, std::uint32_t most,
                                                              const net::BlockSet& skip) = 0;
  /// Ends an assignment, whether or not all of its symbols were delivered.
  virtual void release(const PeerKey& sender, const net::Assignment& assignment) = 0;

  /// Counts bytes that a feed has read against the user's limit. Returns when it may read more.
  [[nodiscard]] virtual net::TimePoint book(std::size_t bytes) = 0;

 protected:
  ~FeedSink() = default;
};

/// A feed is destroyed before its sink, when the download completes or stops. For the loop's thread.
class Feed {
 public:
  virtual ~Feed() = default;

  /// Called when more blocks are wanted: the head, the manifest's, or the content's.
  virtual void on_wanted() = 0;

  /// Called when a sender is banned for wrong symbols. If the sender belongs to this feed, returns its name
  /// for the user.
  [[nodiscard]] virtual std::optional<std::string> on_ban(const PeerKey& sender) = 0;

  /// The hashes of some slices, if the feed carries them. Nothing means that they may still come.
  [[nodiscard]] virtual std::optional<Bytes> slice_hashes(const SliceQuery& /*query*/) { return Bytes(); }

  /// The status of each of its senders, with `name` set. While one is `connected`, the download is not
  /// reported as stalled for lack of peers.
  [[nodiscard]] virtual std::vector<net::PeerStatus> senders(net::TimePoint now) const = 0;
};

}  // namespace spate::app
