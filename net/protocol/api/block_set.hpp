// A set of a share's blocks, at one bit each.
#pragma once

#include <bit>
#include <vector>

#include "net/protocol/wire/message.hpp"

namespace spate::net {

class BlockSet {
 public:
  static constexpr std::uint32_t kWordBits = 64;

  /// The blocks from `first` up to, but not including, `end`.
  [[nodiscard]] static BlockSet range(std::uint32_t first, std::uint32_t end);

  [[nodiscard]] bool contains(BlockIndex block) const {
    return ((word(to_number(block) / kWordBits) >> (to_number(block) % kWordBits)) & 1U) != 0;
  }
  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }

  /// Both return whether the set changed.
  bool insert(BlockIndex block);
  bool erase(BlockIndex block);

  /// For intersecting sets 64 blocks at a time. Words past the end are zero.
  [[nodiscard]] std::uint64_t word(std::size_t index) const {
    return index < words_.size() ? words_[index] : 0;
  }
  [[nodiscard]] std::size_t word_count() const { return words_.size(); }

  template <typename Visit>
  void for_each(Visit visit) const {
    for (std::size_t index = 0; index < words_.size(); ++index) for_each_in_word(index, words_[index], visit);
  }

  template <typename Test>
  [[nodiscard]] BlockSet filter(Test passes) const {
    BlockSet passed;
    for_each([&](BlockIndex block) {
      if (passes(block)) passed.insert(block);
    });
    return passed;
  }

  template <typename Visit>
  static void for_each_in_word(std::size_t index, std::uint64_t bits, Visit&& visit) {
    for (; bits != 0; bits &= bits - 1) {
      visit(static_cast<BlockIndex>(index * kWordBits + static_cast<std::size_t>(std::countr_zero(bits))));
    }
  }

  /// The set as a few messages' worth: one run for any stretch without gaps, and bitmaps for the rest.
  [[nodiscard]] std::vector<message::BlockRun> to_runs() const;

 private:
  std::vector<std::uint64_t> words_;
  std::uint32_t size_ = 0;
};

}  // namespace spate::net
