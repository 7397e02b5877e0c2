#include "spate/app/daemon/shares/registrar.hpp"

#include "spate/storage/files/system.hpp"
#include "spate/storage/share/root.hpp"
#include "spate/storage/state/mirror_database.hpp"

namespace spate::app {

Registrar::Registrar(net::Loop& loop, storage::StateFolder state, std::unique_ptr<storage::Catalog> catalog)
    : state_(std::move(state)), catalog_(std::move(catalog)), errands_(loop, [] {}) {}

void Registrar::prepare(const storage::CopySite& site, Done done) {
  const auto job = [path = site.path, is_download = site.is_download]() -> Result<> {
    if (!is_download) return storage::resolve_root(path).map([](const storage::ShareRoot& /*root*/) {});
    std::error_code error;
    std::filesystem::create_directories(path, error);
    return error ? storage::cannot("make the folder", path, error.value()) : Result<>();
  };
  errands_.run(prepare_thread_, job, std::move(done));
}

void Registrar::recall(const Share& share, std::function<void(const storage::Standing&)> done) {
  errands_.run(
      prepare_thread_,
      [state = state_, id = *share.id(), output = share.record().site.path] {
        return storage::DownloadDatabase::peek(state, id, output);
      },
      std::move(done));
}

void Registrar::store(std::span<Share* const> shares, bool with_copy, Done done) {
  std::vector<storage::CatalogRow> rows;
  for (Share* const share : shares) {
    share->unsaved = Share::Unsaved::kNothing;
    rows.push_back({static_cast<std::int64_t>(share->key()), store_record(share->record())});
    if (with_copy) rows.back().copy = share->copy().value_or(storage::CopyRecord{});
  }
  errands_.run(
      catalog_thread_, [catalog = catalog_, rows = std::move(rows)] { return catalog->store(rows); },
      std::move(done));
}

void Registrar::erase(ShareKey key, Done done) {
  errands_.run(
      catalog_thread_, [catalog = catalog_, key] { return catalog->erase(static_cast<std::int64_t>(key)); },
      std::move(done));
}

void Registrar::clean_up(const Share& share, bool delete_files, Done done) {
  const auto job = [state = state_, id = share.id(), site = share.record().site, delete_files,
                    is_mirror = share.is_mirror(),
                    manifest = share.copy() ? share.copy()->manifest : nullptr] {
    if (is_mirror) return delete_files ? storage::MirrorDatabase::erase(state, *id) : Result<>();
    Result<> outcome = manifest && delete_files ? storage::delete_copy(*manifest, site) : Result<>();
    // An unfinished download whose files stay keeps its symbols too, so that adding it again resumes.
    if (!outcome || !site.is_download || !(manifest || delete_files)) return outcome;
    return storage::DownloadDatabase::erase(state, *id, site.path, delete_files);
  };
  errands_.run(clean_up_thread_, job, std::move(done));
}

}  // namespace spate::app
