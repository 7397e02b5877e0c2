#include "app/daemon/shares/held_shares.hpp"

#include <algorithm>

#include "app/daemon/model/record.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/link/link.hpp"
#include "storage/state/catalog.hpp"
#include "storage/versions/version_database.hpp"

namespace spate::app {

Result<HeldShares> HeldShares::read(const std::filesystem::path& state) {
  return storage::Catalog::read_records(state).map([&](const std::vector<std::string>& texts) {
    HeldShares shares;
    for (const std::string& text : texts) {
      const Result<ShareRecord> record = load_record(text);
      if (!record || !record->location.is_download) continue;
      const storage::Link link = *storage::parse_link(record->link);
      std::vector<ContentId> ids{link.id};
      if (link.versions)
        std::ranges::copy(storage::VersionDatabase::peek_fetches(state, *link.versions),
                          std::back_inserter(ids));
      for (const ContentId& id : ids) {
        shares.held_.push_back({tag_of(id).hex, record->location.path});
        if (!record->moving_to.empty()) shares.held_.push_back({tag_of(id).hex, record->moving_to});
      }
    }
    return shares;
  });
}

bool HeldShares::contains(const storage::Leftover& leftover) const {
  const bool is_mirror = leftover.kind == storage::Leftover::Kind::kMirror;
  return std::ranges::any_of(held_, [&](const Held& held) {
    if (held.tag != leftover.tag || held.output.empty() != is_mirror) return false;
    if (leftover.output.empty()) return true;
    // The folder may be on a drive that is not there, and then the two paths cannot be compared.
    std::error_code error;
    return !std::filesystem::exists(held.output, error) ||
           std::filesystem::equivalent(held.output, leftover.output, error);
  });
}

}  // namespace spate::app
