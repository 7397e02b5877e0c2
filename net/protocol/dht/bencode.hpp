// Reads and writes bencoding (BEP 3), the format of the DHT's messages.
#pragma once

#include <optional>

#include "storage/base/bytes.hpp"

namespace spate::net {

/// A view of one value in untrusted bytes. Asking a value for another type than its own gives nothing.
class Bencoded {
 public:
  /// Fails unless `bytes` are exactly one well-formed value.
  [[nodiscard]] static std::optional<Bencoded> parse(ByteView bytes);

  /// A dictionary's value for `key`. If there is none, the result is of no type.
  [[nodiscard]] Bencoded operator[](std::string_view key) const;
  [[nodiscard]] std::optional<ByteView> string() const;
  [[nodiscard]] std::optional<std::int64_t> integer() const;

 private:
  explicit Bencoded(ByteView bytes = {}) : bytes_(bytes) {}

  ByteView bytes_;
};

[[nodiscard]] std::string bencode(ByteView string);
[[nodiscard]] std::string bencode(std::int64_t integer);

}  // namespace spate::net
