#include "storage/download/verify.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/download/comparison.hpp"
#include "storage/files/names.hpp"

namespace spate::storage {
namespace {

std::optional<Mismatch> mismatch_of(const Comparison& comparison, EntryIndex index, const Entry& entry) {
  const auto differs = [&](std::string_view how) {
    return Mismatch{index, Mismatch::Kind::kDiffers, std::string(how)};
  };
  switch (comparison.match(index)) {
    case Match::kAbsent:
      return Mismatch{index, Mismatch::Kind::kMissing, "is missing"};
    case Match::kUnreadable:
      return Mismatch{index, Mismatch::Kind::kUnreadable,
                      "cannot be read: " + cause_of(comparison.error(index))};
    case Match::kOtherSize:
      return differs(fmt::format("differs: it should have {} bytes", entry.size));
    case Match::kOtherKind:
      if (is_file(entry.kind)) return differs("differs: it should be a file");
      if (entry.kind == EntryKind::kFolder) return differs("differs: it should be a folder");
      [[fallthrough]];
    case Match::kOtherContent:
    case Match::kUnchecked:
      if (is_file(entry.kind)) return differs("differs in its content");
      return differs("differs: it should be a link to " + printable(entry.target));
    case Match::kSame:
      break;
  }
  // A file that is executable but should not be is accepted, since on FAT and NTFS every file is executable.
  if (entry.kind == EntryKind::kExecutable && !comparison.is_executable(index)) {
    return Mismatch{index, Mismatch::Kind::kNotExecutable, "should be executable"};
  }
  return std::nullopt;
}

}  // namespace

Result<std::vector<Mismatch>> verify(const Manifest& manifest, const std::filesystem::path& output,
                                     std::span<const std::string> only, const Observer& observer,
                                     const std::string& name) {
  if (Result<> named = name.empty() ? Result<>() : check_name(name); !named) return fail(named.error());
  const Result<Selection> selection = Selection::of(manifest, only);
  if (!selection) return fail(selection.error());
  const SystemResult<Descriptor> folder = open_base(output.empty() ? "." : output);
  if (!folder && folder.error() != ENOENT) return cannot("read", output, folder.error());

  const Renames renames = find_substitutes(manifest, folder ? folder->get() : -1, name);
  const DiskTree tree{&manifest, &renames, folder ? folder->get() : -1, output};
  Comparison comparison(tree, *selection);
  if (folder) {
    const Result<> compared = comparison.look(observer).and_then(
        [&] { return comparison.hash(observer, Comparison::Scope::kSameSize); });
    if (!compared) return fail(compared.error());
  }

  std::vector<Mismatch> mismatches;
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    if (!selection->contains(index)) continue;
    std::optional<Mismatch> mismatch = mismatch_of(comparison, index, manifest.entry(index));
    if (!mismatch) continue;
    mismatch->message = printable(tree.path(index).string()) + ' ' + mismatch->message;
    mismatches.push_back(std::move(*mismatch));
  }
  return mismatches;
}

}  // namespace spate::storage
