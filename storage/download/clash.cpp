#include "storage/download/clash.hpp"

#include "storage/download/comparison.hpp"
#include "storage/files/names.hpp"
#include "storage/manifest/format.hpp"

namespace spate::storage {
namespace {

// Compares a small file, or the first and last blocks of a large one, as far as the budget of bytes allows.
bool sample_differs(Cursor& cursor, EntryIndex index, std::uint64_t& budget) {
  // Opening a file costs about as much as reading this many bytes.
  constexpr std::uint64_t kCostOfOpening = 8192;
  const Manifest& manifest = *cursor.tree().manifest;
  const Entry entry = manifest.entry(index);
  if (entry.size == 0) return false;
  const bool packed = is_packed(entry.size);
  std::vector blocks{entry.first_block};
  if (entry.block_count > 1)
    blocks.push_back(BlockIndex{to_number(entry.first_block) + entry.block_count - 1});
  Bytes buffer;
  for (const BlockIndex block : blocks) {
    const Extent extent = packed ? Extent{index, 0, 0, entry.size} : manifest.extents(block).front();
    if (extent.size + kCostOfOpening > budget) return false;
    budget -= extent.size + kCostOfOpening;
    const SystemResult<Digest> hash = cursor.hash(extent, buffer);
    if (!hash) return true;
    if (packed ? fingerprint_from(*hash) != manifest.fingerprint(index) : *hash != manifest.block_hash(block))
      return true;
  }
  return false;
}

Result<bool> seems_to_differ(const DiskTree& tree, const Selection& selection) {
  Comparison comparison(tree, selection);
  if (Result<> looked = comparison.look({}); !looked) return fail(looked.error());
  std::uint64_t budget = std::uint64_t{32} << 20U;
  Cursor cursor(tree);
  for (EntryIndex index = 0; index < tree.manifest->entry_count(); ++index) {
    const Match match = comparison.match(index);
    if (match == Match::kAbsent || match == Match::kSame) continue;
    if (match != Match::kUnchecked || sample_differs(cursor, index, budget)) return true;
  }
  return false;
}

void describe_folder(const std::filesystem::path& output, Clash& clash) {
  std::error_code error;
  std::filesystem::path folder = std::filesystem::absolute(output, error);
  while (folder.has_relative_path() && !status_of(kWorkingFolder, folder.string()))
    folder = folder.parent_path();
  const SystemResult<Descriptor> opened = open_base(folder);
  clash.is_writable = opened && check_writable(folder);
  if (opened) clash.free_space = free_space(opened->get());
}

}  // namespace

Result<Clash> find_clash(const Manifest& manifest, const DownloadOptions& options) {
  const Result<Selection> selection = Selection::of(manifest, options.only, options.entries);
  if (!selection) return fail(selection.error());
  if (Result<> named = options.name.empty() ? Result<>() : check_name(options.name); !named)
    return fail(named.error());
  const std::filesystem::path output = options.output.empty() ? "." : options.output;
  const SystemResult<Descriptor> base = open_base(output);
  const int folder = base ? base->get() : -1;
  const Renames renames = find_substitutes(manifest, folder, options.name);
  const DiskTree tree{&manifest, &renames, folder, options.output};

  Clash clash{.path = tree.path(kRootEntry), .free_name = tree.name(kRootEntry)};
  describe_folder(output, clash);
  if (!status_of(folder, clash.free_name)) return clash;
  const bool is_folder = manifest.entry(kRootEntry).kind == EntryKind::kFolder;
  for (unsigned number = 2; status_of(folder, clash.free_name); ++number)
    clash.free_name = numbered_name(tree.name(kRootEntry), number, is_folder);
  return seems_to_differ(tree, *selection).map([&](bool differs) {
    clash.exists = differs;
    return clash;
  });
}

}  // namespace spate::storage
