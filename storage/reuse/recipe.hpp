// Where in the old files the bytes of a block have been found, and reading them from there.
#pragma once

#include <optional>

#include "storage/base/known_slices.hpp"
#include "storage/os/descriptor.hpp"
#include "storage/reuse/old_files.hpp"

namespace spate::storage {

struct OldRange {
  OldFileId file{};
  std::uint64_t offset = 0;
  std::uint64_t size = 0;
};

/// The offsets from `begin` up to, but not including, `end`.
struct Interval {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  [[nodiscard]] std::uint64_t size() const { return end - begin; }
};

/// Keeps the last file open. Only one thread may use it at a time.
class OldFileReader {
 public:
  explicit OldFileReader(const OldFiles& files) : files_(&files) {}

  /// Fills the start of `into`. What cannot be read is zeros, which a hash will reject.
  void read(const OldRange& range, MutableBytes into);

 private:
  const OldFiles* files_;
  std::optional<OldFileId> open_id_;
  Descriptor open_;
};

/// It holds no bytes, so that blocks can wait for their symbols at little cost.
class Recipe {
 public:
  /// By their offsets in the block. None overlap.
  using Parts = std::map<std::uint64_t, OldRange>;

  /// Notes that the block has these bytes at `offset`. Bytes that were already found keep their places.
  void add(std::uint64_t offset, const OldRange& range);

  [[nodiscard]] const Parts& parts() const { return parts_; }
  [[nodiscard]] std::uint64_t bytes_found() const { return bytes_found_; }
  /// What has not been found, in order.
  [[nodiscard]] std::vector<Interval> gaps_in(Interval within) const;
  [[nodiscard]] KnownSlices known_slices(std::size_t block_size) const;

  /// Returns the block, padded to whole symbols, with zeros in the gaps.
  [[nodiscard]] Bytes read(const OldFiles& files, std::size_t block_size) const;

 private:
  Parts parts_;
  std::uint64_t bytes_found_ = 0;
};

}  // namespace spate::storage
