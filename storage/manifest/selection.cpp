#include "storage/manifest/selection.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/manifest/glob.hpp"
#include "storage/manifest/normal_form.hpp"

namespace spate::storage {
namespace {

// Marks what the glob matches, with all that is inside it, and tells whether there was anything.
bool mark_matches(const Manifest& manifest, const Glob& glob, std::vector<bool>& marks) {
  std::vector<std::pair<EntryIndex, Glob::State>> folders;
  bool matched = false;
  for (EntryIndex index = 0; index < manifest.entry_count();) {
    const Entry entry = manifest.entry(index);
    while (!folders.empty() && folders.back().first != entry.parent) folders.pop_back();
    const Glob::State state =
        folders.empty() ? glob.at_root() : glob.after(folders.back().second, entry.name);
    if (glob.accepts(state)) {
      std::fill(marks.begin() + index, marks.begin() + entry.end, true);
      matched = true;
    } else if (state.any()) {
      folders.emplace_back(index++, state);
      continue;
    }
    index = entry.end;
  }
  return matched;
}

}  // namespace

Result<Selection> Selection::of(const Manifest& manifest, std::span<const std::string> globs,
                                std::span<const EntryIndex> chosen) {
  std::vector<bool> entries(manifest.entry_count(), globs.empty() && chosen.empty());
  for (const EntryIndex index : chosen) {
    if (index >= manifest.entry_count()) {
      return fail(fmt::format("{} has no entry {}", printable(manifest.name()), index), Error::Kind::kUsage);
    }
    if (!entries[index])
      std::fill(entries.begin() + index, entries.begin() + manifest.entry(index).end, true);
  }
  for (const std::string& text : globs) {
    // The user may have typed one Unicode normal form, and the sharer's system may have stored the other.
    const Entry root = manifest.entry(kRootEntry);
    if (text.empty() || (!mark_matches(manifest, Glob(text, root, false), entries) &&
                         !mark_matches(manifest, Glob(composed_form(text), root, true), entries))) {
      return fail(fmt::format("nothing in {} matches \"{}\"", printable(manifest.name()), printable(text)),
                  Error::Kind::kNotFound);
    }
  }
  for (EntryIndex index = manifest.entry_count() - 1; index > kRootEntry; --index) {
    if (entries[index]) entries[manifest.entry(index).parent] = true;
  }
  return Selection(manifest, std::move(entries));
}

Selection::Selection(const Manifest& manifest, std::vector<bool> entries)
    : entries_(std::move(entries)), blocks_(manifest.block_count()) {
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    if (!entries_[index]) continue;
    const Entry entry = manifest.entry(index);
    size_ += entry.size;
    std::fill_n(blocks_.begin() + to_number(entry.first_block), entry.block_count, true);
  }
}

}  // namespace spate::storage
