#include "storage/share/copy.hpp"

#include <algorithm>

#include "storage/files/names.hpp"
#include "storage/share/read_attributes.hpp"
#include "storage/share/scan.hpp"
#include "storage/share/share_reader.hpp"
#include "storage/share/source.hpp"

namespace spate::storage {
namespace {

// The record's stamps are replaced by those that the first check finds.
Result<OpenedCopy> open_from(CopyRecord record, const CopyLocation& location, CopyChecker::Baseline baseline,
                             std::shared_ptr<Checksums> checksums, const Observer& observer) {
  const Manifest& manifest = *record.manifest;
  Result<Selection> selection = Selection::of(manifest, location.only, location.entries);
  if (!selection) return fail(selection.error());
  const Result<TreeLocation> tree = locate_copy(manifest, location);
  if (!tree) return fail(tree.error());
  if (record.attributes.empty() && !location.is_download)
    record.attributes = read_attributes(manifest, *tree, location.sharing.origin).encode();

  auto checker = std::make_shared<CopyChecker>(record.manifest, *tree, *selection, std::move(baseline));
  Result<CopyChecker::Findings> findings = checker->check({}, observer);
  if (!findings) return fail(findings.error());
  record.stamps = std::move(findings->stamps);
  if (!checksums) {
    checksums = std::make_shared<Checksums>();
    checksums->reset(manifest.block_count());
  }
  std::shared_ptr<BlockReader> reader = read_in_place(record.manifest, *tree, std::move(checksums));
  return OpenedCopy{std::move(record), std::move(*selection), std::move(reader), std::move(checker),
                    std::move(findings->changes)};
}

}  // namespace

Result<TreeLocation> locate_copy(const Manifest& manifest, const CopyLocation& location) {
  if (!location.is_download) {
    return ShareSource::resolve(location.path, location.sharing, ShareSource::IfMissing::kKeep)
        .map([&](const ShareSource& source) { return source.locate(manifest); });
  }
  const SystemResult<Descriptor> base = open_base(location.path);
  if (!base) return cannot("open", location.path, base.error());
  return TreeLocation{location.path, find_substitutes(manifest, base->get(), location.name)};
}

Result<OpenedCopy> open_copy(CopyRecord record, const CopyLocation& location, const Observer& observer,
                             std::shared_ptr<Checksums> checksums) {
  CopyChecker::Baseline baseline{.stamps = std::exchange(record.stamps, {})};
  return open_from(std::move(record), location, std::move(baseline), std::move(checksums), observer);
}

Result<OpenedCopy> scan_copy(const std::filesystem::path& path, bool salted,
                             const std::filesystem::path& state_folder, const Observer& observer,
                             const ShareOptions& options) {
  return scan_copy(path, {.salted = salted, .state_folder = state_folder, .sharing = options}, observer);
}

Result<OpenedCopy> scan_copy(const std::filesystem::path& path, ScanOptions options,
                             const Observer& observer) {
  const auto checksums = std::make_shared<Checksums>();
  std::vector<FileVersion> versions;
  std::optional<Error> warning;
  options.checksums = checksums.get();
  options.versions = &versions;
  options.warning = &warning;
  Result<OpenedCopy> copy = scan(path, options, observer).and_then([&](auto manifest) {
    return open_from({std::move(manifest)}, {.path = path, .sharing = options.sharing},
                     {.versions = std::move(versions)}, checksums, observer);
  });
  if (copy) copy->warning = std::move(warning);
  return copy;
}

bool is_covered(const Manifest& manifest, const Selection& selection, BlockIndex block) {
  return selection.size() == manifest.size() ||
         std::ranges::all_of(manifest.extents(block),
                             [&](const Extent& extent) { return selection.contains(extent.entry); });
}

}  // namespace spate::storage
