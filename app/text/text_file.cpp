#include "app/text/text_file.hpp"

#include <fmt/core.h>

#include "app/text/encoding.hpp"
#include "storage/base/printable.hpp"
#include "storage/os/durable.hpp"
#include "storage/os/system.hpp"

namespace spate::app {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kLargestTextFile = std::size_t{1} << 20U;

/// Detects UTF-16 or UTF-32 from the byte-order mark. Without a mark, it assumes that the first character is
/// ASCII and looks at which of its bytes is zero. Returns nothing for other text.
std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return WideEncoding{4, std::endian::little};
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return WideEncoding{4, std::endian::big};
  if (bytes.size() < 2) return std::nullopt;
  if (bytes.starts_with("\xff\xfe") || bytes[1] == '\0') return WideEncoding{2, std::endian::little};
  if (bytes.starts_with("\xfe\xff") || bytes[0] == '\0') return WideEncoding{2, std::endian::big};
  return std::nullopt;
}

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  for (std::size_t index = 0; index < text.size(); ++index) {
    if (!text.substr(index).starts_with("\r\n")) plain += text[index] == '\r' ? '\n' : text[index];
  }
  return plain;
}

}  // namespace

Result<std::string> read_text_file(const std::filesystem::path& path) {
  const storage::SystemResult<Bytes> bytes = storage::read_small_file(path, kLargestTextFile);
  if (!bytes) return storage::cannot("read", path, bytes.error());

  std::string text(as_text(*bytes));
  if (const std::optional<WideEncoding> encoding = wide_encoding_of(text)) {
    std::optional<std::string> converted = to_utf8(text, *encoding);
    if (!converted) return fail(fmt::format("{} is not text; save it as UTF-8", printable(path.string())));
    text = std::move(*converted);
  }
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  while (text.starts_with(kMark)) text.erase(0, kMark.size());
  return with_plain_line_ends(text);
}

Result<> replace_text_file(const std::filesystem::path& path, std::string_view text) {
  std::error_code error;
  std::filesystem::path real = std::filesystem::absolute(path, error);
  if (!error) real = std::filesystem::weakly_canonical(real, error);
  if (error) return storage::cannot("write", path, error.value());
  const storage::SystemResult<> written = storage::make_folders_durably(real.parent_path()).and_then([&] {
    return storage::write_file_durably(real, as_view(text));
  });
  return written ? Result<>() : storage::cannot("write", path, written.error());
}

}  // namespace spate::app
