#include "storage/share/listing.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/manifest/format.hpp"
#include "storage/share/filter.hpp"
#include "storage/share/walk.hpp"

namespace spate::storage {
namespace {

Result<Listing> walk_parts(const ShareSource& source, const std::filesystem::path& state_folder,
                           const WalkOptions& options, const Observer& observer) {
  Listing all{{0, EntryKind::kFolder, source.name()}};
  for (const ShareRoot& part : source.parts()) {
    const Result<bool> is_wanted = options.filter->start(part);
    if (!is_wanted) return fail(is_wanted.error());
    if (!*is_wanted) continue;
    const SystemResult<Descriptor> base = open_base(part.folder);
    if (!base) return cannot("share", part.folder / part.name, base.error());
    Result<Listing> listing = walk(part, base->get(), state_folder, observer, Disk::real(), options);
    if (!listing || !source.is_gathered()) return listing;
    if (all.size() + listing->size() > kMaxEntries) {
      return fail(fmt::format("cannot share {}: it has more than the limit of {} files, folders and links",
                              printable(source.name()), kMaxEntries));
    }
    for (ListedEntry& entry : *listing) {
      ++entry.depth;
      all.push_back(std::move(entry));
    }
  }
  return all;
}

std::string describe_escaping(std::size_t count) {
  return count == 1 ? "1 symbolic link to something outside it"
                    : fmt::format("{} symbolic links to things outside it", count);
}

}  // namespace

Result<ShareListing> list_share(const ShareSource& source, const ShareOptions& options,
                                const std::filesystem::path& state_folder, const Observer& observer) {
  if (std::ranges::any_of(options.exclude, &std::string::empty))
    return fail("cannot exclude an empty pattern", Error::Kind::kUsage);
  Filter filter(source, options);
  std::size_t escaping = 0;
  const Symlinks symlinks = options.follow_links ? Symlinks::kFollow : Symlinks::kDoNotFollow;
  Result<Listing> entries = walk_parts(source, state_folder, {symlinks, &filter, &escaping}, observer);
  if (!entries) return fail(entries.error());

  const std::string name = printable(source.name());
  for (const std::string& glob : filter.unused_globs())
    observer.notify(fmt::format("\"{}\" excludes nothing from {}", printable(glob), name));
  const bool has_files = std::ranges::any_of(*entries, is_file, &ListedEntry::kind);
  if (!has_files && escaping > 0) {
    return fail(
        fmt::format("{} would arrive empty, as it has no files but {}", name, describe_escaping(escaping)),
        Error::Kind::kLinksSkipped);
  }
  if (!has_files && filter.has_left_out_any())
    return fail(fmt::format("{} would arrive empty, as all its files are excluded or ignored", name));
  ShareListing listing{std::move(*entries)};
  if (escaping > 0) {
    listing.warning = {fmt::format("{} is shared without {}", name, describe_escaping(escaping)),
                       Error::Kind::kLinksSkipped};
  }
  return listing;
}

}  // namespace spate::storage
