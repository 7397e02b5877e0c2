// The interface to a download that is produced while it is sent.
#pragma once

#include "storage/base/bytes.hpp"
#include "storage/base/result.hpp"

namespace spate::app::browser {

class Body {
 public:
  virtual ~Body() = default;

  [[nodiscard]] virtual std::uint64_t size() const = 0;
  /// Differs between any two bodies that one address could give.
  [[nodiscard]] virtual std::uint64_t version() const = 0;

  /// At least one byte from `offset`, which is below size() and not below that of the last call. The view
  /// lasts until the next call. It may wait for the disk, or for a block to arrive.
  [[nodiscard]] virtual Result<ByteView> read(std::uint64_t offset) = 0;
};

}  // namespace spate::app::browser
