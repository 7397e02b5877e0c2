#include "storage/share/text.hpp"

#include "storage/base/printable.hpp"
#include "storage/manifest/attributes.hpp"

namespace spate::storage {

std::optional<std::string> read_text(const Manifest& manifest, ByteView attributes, BlockReader& reader) {
  if (!Attributes::can_be_text(manifest)) return std::nullopt;
  const Result<Attributes> parsed = Attributes::parse(attributes, manifest);
  if (!parsed || !parsed->is_text()) return std::nullopt;
  const Result<Bytes> content = manifest.size() == 0 ? Bytes() : reader.read(manifest.first_content_block());
  if (!content) return std::nullopt;

  std::string_view rest = as_text(*content);
  rest = rest.substr(0, rest.find_last_not_of("\r\n") + 1);
  std::string text;
  for (std::size_t end = rest.find_first_of("\t\n"); end != std::string_view::npos;
       end = rest.find_first_of("\t\n")) {
    const bool is_dos_line = rest.substr(0, end + 1).ends_with("\r\n");
    text += printable(rest.substr(0, is_dos_line ? end - 1 : end)) + rest[end];
    rest.remove_prefix(end + 1);
  }
  return text + printable(rest);
}

}  // namespace spate::storage
