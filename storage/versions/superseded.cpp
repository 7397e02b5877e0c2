#include "storage/versions/superseded.hpp"

#include "storage/files/partial_name.hpp"
#include "storage/state/leftovers.hpp"
#include "storage/state/mirror_database.hpp"

namespace spate::storage {

Result<std::vector<ContentId>> begin_version(const StateFolder& state, VersionDatabase& database,
                                             const std::filesystem::path& output, const ContentId& id) {
  Result<std::vector<ContentId>> earlier = database.add_fetch(output, id);
  if (!earlier || earlier->size() <= 2) return earlier;
  // The oldest is the last that was complete. Besides it, the latest stays, and the one that got furthest.
  std::vector<ContentId> spare(earlier->begin() + 1, earlier->end() - 1);
  if (!output.empty()) {
    spare.erase(std::ranges::max_element(spare, {}, [&](const ContentId& one) {
      return inspect_partial_folder(output / partial_folder_name(tag_of(one))).value_or(Leftover()).size;
    }));
  }
  remove_superseded(state, database, output, spare);
  for (const ContentId& gone : spare) std::erase(*earlier, gone);
  return earlier;
}

void remove_superseded(const StateFolder& state, VersionDatabase& database,
                       const std::filesystem::path& output, std::span<const ContentId> ids) {
  for (const ContentId& id : ids) {
    const Result<> erased =
        output.empty() ? MirrorDatabase::erase(state, id) : DownloadDatabase::erase(state, id, output, true);
    if (erased) std::ignore = database.drop_fetch(output, id);
  }
}

}  // namespace spate::storage
