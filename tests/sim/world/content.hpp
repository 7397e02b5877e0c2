// A simulated share: a head and some blocks of seeded bytes, with no manifest and no files.
#pragma once

#include <map>

#include "net/protocol/api/work.hpp"

namespace spate::net {
class ServedBlock;
}

namespace spate::sim {

inline constexpr std::size_t kMiB = std::size_t{1} << 20U;

class Content {
 public:
  enum class Payload {
    kReal,
    kHollow,  ///< Symbols are zeros, and any K of them decode. It is for swarms too big for the codec.
  };

  explicit Content(std::size_t size, std::size_t block_size = kMiB / 4, Payload payload = Payload::kReal);

  [[nodiscard]] const ShareSecret& secret() const { return secret_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// The head counts.
  [[nodiscard]] std::uint32_t block_count() const {
    return 1 + static_cast<std::uint32_t>((size_ + block_size_ - 1) / block_size_);
  }
  [[nodiscard]] std::size_t block_size(BlockIndex block) const;
  [[nodiscard]] net::BlockTable table() const;
  /// Only for Payload::kReal.
  [[nodiscard]] ByteView block(BlockIndex block) const { return blocks_[to_number(block)]; }

  /// Each is made once, and shared by all the simulated hosts.
  [[nodiscard]] std::shared_ptr<const net::ServedBlock> serve(const net::work::Read& read) const;

  /// Throws if a block is verified but differs from the original.
  [[nodiscard]] net::DecodeResult decode(const net::work::Decode& job) const;

 private:
  std::size_t size_;
  std::size_t block_size_;
  std::vector<Bytes> blocks_;  ///< Empty if hollow.
  std::vector<Digest> hashes_;
  ShareSecret secret_;
  mutable std::map<std::pair<BlockIndex, bool>, std::shared_ptr<const net::ServedBlock>> served_;
};

}  // namespace spate::sim
