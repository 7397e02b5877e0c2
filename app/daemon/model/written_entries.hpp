// Keeps track of which entries a download wrote, since only those may be deleted with it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "storage/share/copy.hpp"

namespace spate::app {

/// In ascending order, without repeats.
using EntryList = std::vector<storage::EntryIndex>;

[[nodiscard]] EntryList union_of(std::span<const storage::EntryIndex> one,
                                 std::span<const storage::EntryIndex> other);

/// The entries of a later version that have the paths and the content of the `written` ones.
[[nodiscard]] EntryList carry_over(const EntryList& written, const storage::Manifest& from,
                                   const storage::Manifest& to);

/// Encodes each run of consecutive entries as its first index and the index after its last. A complete
/// download is a single run, however large it is.
[[nodiscard]] std::vector<storage::EntryIndex> to_ranges(std::span<const storage::EntryIndex> entries);
[[nodiscard]] EntryList from_ranges(std::span<const storage::EntryIndex> ranges);

/// The text of a storage::RemovalNote: the written entries, and a hash of their modification times.
[[nodiscard]] std::string make_removal_note(const EntryList& written, const storage::CopyRecord& copy);
/// Returns the entries of such a note. Returns none if their modification times in `copy` differ from the
/// noted ones, because the user may have replaced the files.
[[nodiscard]] EntryList read_removal_note(std::string_view text, const storage::CopyRecord& copy);

}  // namespace spate::app
