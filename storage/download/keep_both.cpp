#include "storage/download/keep_both.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/download/comparison.hpp"
#include "storage/files/names.hpp"
#include "storage/files/partial_name.hpp"

namespace spate::storage {
namespace {

/// How much of the share seems to be under a name, going by kinds and sizes.
enum class Likeness { kFree, kUnrelated, kSome, kAll };

Likeness likeness_of(const Manifest& manifest, int folder, const std::string& name) {
  if (!status_of(folder, name)) return Likeness::kFree;
  const Renames renames = find_substitutes(manifest, folder, name);
  const DiskTree tree{&manifest, &renames, folder};
  const Result<Selection> everything = Selection::of(manifest, {});
  Comparison comparison(tree, *everything);
  if (!comparison.look({})) return Likeness::kUnrelated;
  bool has_all = true;
  bool has_some = false;
  for (EntryIndex index = 0; index < manifest.entry_count(); ++index) {
    const bool is_there =
        comparison.match(index) == Match::kSame || comparison.match(index) == Match::kUnchecked;
    has_all = has_all && is_there;
    has_some = has_some || (is_there && manifest.entry(index).end == index + 1);
  }
  if (has_all) return Likeness::kAll;
  return has_some ? Likeness::kSome : Likeness::kUnrelated;
}

// A free name counts only while the download is unfinished. After that, the user has moved or deleted the
// copy.
bool is_still_ours(const Manifest& manifest, int folder, const std::string& name) {
  if (!check_name(name)) return false;
  const Likeness likeness = likeness_of(manifest, folder, name);
  if (likeness != Likeness::kFree) return likeness != Likeness::kUnrelated;
  return open_folder(folder, partial_folder_name(tag_of(manifest.id()))).has_value();
}

bool may_be_clash(const Error& error) {
  // The last is for a file that cannot be read, and so cannot be compared.
  return error.kind == Error::Kind::kWouldOverwrite || error.kind == Error::Kind::kInTheWay ||
         error.kind == Error::Kind::kPermissionDenied;
}

}  // namespace

Result<std::unique_ptr<Download>> open_keeping_both(
    const Manifest& manifest, DownloadDatabase& database, const DownloadOptions& options,
    const Observer& observer,
    const std::function<Result<std::unique_ptr<Download>>(const DownloadOptions&)>& open) {
  const SystemResult<Descriptor> base = open_base(options.output.empty() ? "." : options.output);
  if (!base || (!options.name.empty() && !check_name(options.name))) return open(options);
  const int folder = base->get();
  const Renames renames = find_substitutes(manifest, folder, options.name);
  const std::string wanted = DiskTree{&manifest, &renames}.name(kRootEntry);
  const Result<std::string> earlier = database.load_numbered_name(wanted);
  if (!earlier) return fail(earlier.error());

  Result<std::unique_ptr<Download>> download;
  std::string chosen;
  const auto settles_on = [&](const std::string& name) {
    chosen = name;
    DownloadOptions named = options;
    if (name != wanted) named.name = name;
    download = open(named);
    return download || !may_be_clash(download.error()) || !status_of(folder, name);
  };
  bool is_settled = (is_still_ours(manifest, folder, *earlier) && settles_on(*earlier)) || settles_on(wanted);
  for (unsigned number = 2; !is_settled; ++number) {
    const std::string name =
        numbered_name(wanted, number, manifest.entry(kRootEntry).kind == EntryKind::kFolder);
    const Likeness likeness = likeness_of(manifest, folder, name);
    is_settled = (likeness == Likeness::kFree || likeness == Likeness::kAll) && settles_on(name);
  }
  if (!download) return download;

  const std::string numbered = chosen == wanted ? "" : chosen;
  if (numbered == *earlier) return download;
  if (Result<> stored = database.store_numbered_name(wanted, numbered); !stored) return fail(stored.error());
  if (!numbered.empty()) {
    observer.notify(fmt::format("{} already exists and is different, so this one is saved as {}",
                                printable((options.output / wanted).lexically_normal().string()),
                                printable(numbered)));
  }
  return download;
}

}  // namespace spate::storage
