// Reads a share that is a text for the receiver to see.
#pragma once

#include <optional>
#include <string>

#include "storage/files/block_reader.hpp"
#include "storage/manifest/manifest.hpp"

namespace spate::storage {

/// Returns nothing unless the encoded `attributes` mark the share as a text, and its one block can be read.
/// The result is safe in a terminal: it has been through printable(), but keeps its tabs and line feeds,
/// except those at the end. A window must still show it as plain text.
[[nodiscard]] std::optional<std::string> read_text(const Manifest& manifest, ByteView attributes,
                                                   BlockReader& reader);

}  // namespace spate::storage
