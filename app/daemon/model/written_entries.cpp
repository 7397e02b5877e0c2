#include "app/daemon/model/written_entries.hpp"

#include <algorithm>
#include <iterator>

#include "app/rpc/params.hpp"
#include "storage/base/sha256.hpp"
#include "storage/manifest/format.hpp"
#include "storage/versions/entry_match.hpp"

namespace spate::app {
namespace {

std::string hash_of_stamps(const EntryList& entries, const storage::CopyRecord& copy) {
  Bytes stamps;
  for (const storage::EntryIndex entry : entries) {
    if (entry < copy.stamps.size())
      ByteWriter(stamps).fixed(static_cast<std::uint64_t>(copy.stamps[entry]), sizeof(std::uint64_t));
  }
  return to_hex(sha256(stamps));
}

}  // namespace

EntryList union_of(std::span<const storage::EntryIndex> one, std::span<const storage::EntryIndex> other) {
  EntryList both;
  std::ranges::set_union(one, other, std::back_inserter(both));
  return both;
}

EntryList carry_over(const EntryList& written, const storage::Manifest& from, const storage::Manifest& to) {
  const std::vector<storage::EntryIndex> matches = storage::match_paths(from, to);
  EntryList carried;
  for (const storage::EntryIndex entry : written) {
    const storage::EntryIndex match = entry < matches.size() ? matches[entry] : storage::kNoEntry;
    if (match != storage::kNoEntry && storage::has_same_content(from, entry, to, match))
      carried.push_back(match);
  }
  std::ranges::sort(carried);
  return carried;
}

std::vector<storage::EntryIndex> to_ranges(std::span<const storage::EntryIndex> entries) {
  std::vector<storage::EntryIndex> ranges;
  for (const storage::EntryIndex entry : entries) {
    if (ranges.empty() || ranges.back() != entry) ranges.insert(ranges.end(), {entry, entry});
    ++ranges.back();
  }
  return ranges;
}

EntryList from_ranges(std::span<const storage::EntryIndex> ranges) {
  EntryList entries;
  for (; ranges.size() >= 2; ranges = ranges.subspan(2)) {
    const storage::EntryIndex start = entries.empty() ? ranges[0] : std::max(ranges[0], entries.back() + 1);
    for (storage::EntryIndex entry = start; entry < std::min(ranges[1], storage::kMaxEntries); ++entry)
      entries.push_back(entry);
  }
  return entries;
}

std::string make_removal_note(const EntryList& written, const storage::CopyRecord& copy) {
  return rpc::to_line({{"written", to_ranges(written)}, {"stamps", hash_of_stamps(written, copy)}});
}

EntryList read_removal_note(std::string_view text, const storage::CopyRecord& copy) {
  const rpc::Json note = rpc::Json::parse(text, nullptr, false);
  if (!note.is_object()) return {};
  try {
    const rpc::Params fields(note);
    EntryList written = from_ranges(fields.indices("written"));
    return fields.bytes("stamps") == hash_of_stamps(written, copy) ? written : EntryList();
  } catch (const rpc::BadParameter&) {
    return {};
  }
}

}  // namespace spate::app
