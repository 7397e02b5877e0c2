#include "app/engine/versions/link_state.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"

namespace spate::app {

Result<LinkState> LinkState::open(const storage::StateFolder& state, const VersionKeys& keys) {
  auto database = storage::VersionDatabase::open(state, keys);
  if (!database) return fail(database.error());
  auto peers = (*database)->load_peers();
  if (!peers) return fail(peers.error());
  LinkState link{keys, std::move(*database), std::nullopt, std::move(*peers)};
  return link.reload_record().map([&] { return std::move(link); });
}

Result<> LinkState::reload_record() {
  const Result<Bytes> stored = database->load_record();
  if (!stored) return fail(stored.error());
  record = net::VersionRecord::parse(keys, *stored);
  if (record || stored->empty()) return {};
  return fail(fmt::format("the database {} is damaged (its record is not the publisher's)",
                          printable(database->path().string())),
              Error::Kind::kCorruptDownloadDatabase);
}

}  // namespace spate::app
