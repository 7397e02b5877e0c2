// Decides which symbol a broadcast sends next: of which block, and with which ESI.
#pragma once

#include "net/protocol/broadcast/carousel.hpp"
#include "net/protocol/broadcast/packet.hpp"

namespace spate::net::broadcast {

/// How many symbols a receiver holds while it waits for the manifest. The schedule counts on it.
inline constexpr std::size_t kMostEarlySymbols = 32768;

/// For the broadcast of an update: the most symbols of each block that a holder of an earlier version lacks.
/// Blocks that they all have are left out. A broadcast that is not of an update has no value at all.
using Changes = std::optional<std::map<BlockIndex, std::uint32_t>>;

/// Endless. It never gives an ESI again until a block has had 16 million. Not thread safe.
class Schedule {
 public:
  struct Entry {
    Label label;
    /// Null if the block could not be read. It lasts until the next call.
    const ServedBlock* content = nullptr;
  };

  Schedule(const BlockTable& blocks, BlockIndex first_content, double packets_per_second, Random random,
           const Changes& changes = {});

  /// A block to read, or a slice block to make, with its encoder. Answer with put() before asking again.
  [[nodiscard]] std::optional<BlockIndex> wanted() const;
  /// `content` is null if the block cannot be read.
  void put(BlockIndex block, const std::shared_ptr<const ServedBlock>& content);
  /// Wants the unreadable blocks again.
  void retry();

  /// Nothing while it must wait for put().
  [[nodiscard]] std::optional<Entry> next();

 private:
  /// Some blocks that take turns, and their part of the packets.
  struct Part {
    Carousel carousel;
    std::vector<BlockIndex> blocks;  ///< If there are any, the carousel's numbers are places in this list.
    double fraction = 0;             ///< Of the packets that no earlier part takes.
    std::uint32_t lane_offset = 0;

    [[nodiscard]] BlockIndex block_at(BlockIndex number) const {
      return blocks.empty() ? number : blocks[to_number(number)];
    }
    [[nodiscard]] std::optional<BlockIndex> wanted() const;
  };

  void add_update(const BlockTable& blocks, BlockIndex first_content, double packets_per_second,
                  const std::map<BlockIndex, std::uint32_t>& changes);
  [[nodiscard]] std::size_t draw_part();

  Random random_;
  std::vector<Part> parts_;  ///< In the order in which a receiver needs them.
  std::uint32_t lane_;
  std::size_t due_ = 0;
};

}  // namespace spate::net::broadcast
