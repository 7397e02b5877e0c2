#include "storage/versions/publisher.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/manifest/format.hpp"
#include "storage/os/durable.hpp"
#include "storage/share/root.hpp"
#include "storage/state/folder_names.hpp"
#include "storage/state/private_files.hpp"
#include "storage/versions/version_database.hpp"

namespace spate::storage {
namespace {

constexpr std::size_t kMaxKeyFileSize = std::size_t{4} << 20U;
constexpr std::size_t kMaxScanFileSize = 2 * kMaxManifestSize;

std::filesystem::path publisher_folder_of(const StateFolder& state, std::filesystem::path path) {
  while (path.has_parent_path() && path.has_relative_path() &&
         (!path.has_filename() || path.filename() == "."))
    path = path.parent_path();
  const bool has_name = path.has_filename() && path.filename() != "." && path.filename() != "..";
  return state.path() / "published" /
         hashed_name_of(has_name ? canonical_output(path.parent_path()) / path.filename()
                                 : canonical_output(path));
}

Result<PublisherKey> read_key_file(const std::filesystem::path& file) {
  const SystemResult<Bytes> text = read_small_file(file, kMaxKeyFileSize);
  if (!text) return cannot("read", file, text.error());
  return parse_key(as_text(*text)).map_error([&](const Error& error) {
    return Error{fmt::format("{} {}", printable(file.string()), error.message)};
  });
}

Result<PublisherKey> key_of_published(const StateFolder& state, const std::filesystem::path& path) {
  Result<PublisherKey> key = read_key_file(publisher_folder_of(state, path) / "key");
  if (key || key.error().kind != Error::Kind::kNotFound) return key;
  return fail(fmt::format("{} has no key, as it has not been published with this state folder",
                          printable(path.string())),
              Error::Kind::kNotFound);
}

Result<> check_outside(const std::filesystem::path& path, const std::filesystem::path& key_file) {
  if (!is_within(canonical_output(key_file), canonical_output(path))) return {};
  return fail(fmt::format("{} is inside {}, so the key would be published too", printable(key_file.string()),
                          printable(path.string())),
              Error::Kind::kUsage);
}

Result<> write_private_file(const std::filesystem::path& file, ByteView content) {
  const SystemResult<> written = write_file_durably(file, content, kPrivateFilePermissions);
  return written ? Result<>() : cannot("write", file, written.error());
}

}  // namespace

Result<Publisher> Publisher::open(const StateFolder& state, const std::filesystem::path& path) {
  std::filesystem::path folder = publisher_folder_of(state, path);
  Result<Descriptor> lock = lock_folder(
      folder, {"another spate is already publishing " + printable(path.string()), Error::Kind::kInUse});
  if (!lock) return fail(lock.error());
  const Result<PublisherKey> key = read_key_file(folder / "key");
  if (!key && key.error().kind != Error::Kind::kNotFound) return fail(key.error());
  return Publisher(std::move(folder), std::move(*lock), key ? std::optional(*key) : std::nullopt);
}

Result<> Publisher::export_key(const StateFolder& state, const std::filesystem::path& path,
                               const std::filesystem::path& file) {
  Result<PublisherKey> key =
      check_outside(path, file).and_then([&] { return key_of_published(state, path); });
  if (!key) return fail(key.error());
  const Result<Bytes> record = VersionDatabase::open(state, key->keys).and_then([](const auto& versions) {
    return versions->load_record();
  });
  if (!record) return fail(record.error());
  if (!record->empty()) key->record = *record;

  Disk& disk = Disk::real();
  const SystemResult<Descriptor> made =
      disk.open_to_write(kWorkingFolder, file.string(), OpenMode::kCreateNew, kPrivateFilePermissions);
  if (!made) return cannot("make", file, made.error());
  const SystemResult<> written = disk.write(made->get(), 0, as_view(format_key(*key)))
                                     .and_then([&] { return disk.sync(made->get()); })
                                     .and_then([&] { return sync_parent_folder(file); });
  if (written) return {};
  std::ignore = disk.remove(kWorkingFolder, file.string());
  return cannot("write", file, written.error());
}

Result<> Publisher::import_key(const StateFolder& state, const std::filesystem::path& path,
                               const std::filesystem::path& file) {
  const Result<PublisherKey> key = check_outside(path, file).and_then([&] { return read_key_file(file); });
  if (!key) return fail(key.error());
  Result<Publisher> publisher = open_for(state, path, *key);
  if (!publisher) return fail(publisher.error());
  // If the path has this key already, the filters that were last used here stay in force.
  PublisherKey own = publisher->key_.value_or(*key);
  own.record = key->record;
  return publisher->store_key(own);
}

Result<> Publisher::relocate(const StateFolder& state, const std::filesystem::path& from,
                             const std::filesystem::path& to) {
  const Result<PublisherKey> key = key_of_published(state, from);
  if (!key) return fail(key.error());
  if (publisher_folder_of(state, from) == publisher_folder_of(state, to)) return {};
  const Result<Publisher> source = open(state, from);
  const Result<Publisher> target = source ? open_for(state, to, *key) : fail(source.error());
  if (!target) return fail(target.error());
  std::error_code ignored;
  std::filesystem::remove_all(target->folder_, ignored);
  const SystemResult<> moved = rename_durably(source->folder_, target->folder_);
  return moved ? Result<>() : cannot("move", source->folder_, moved.error());
}

Result<Publisher> Publisher::open_for(const StateFolder& state, const std::filesystem::path& path,
                                      const PublisherKey& key) {
  Result<Publisher> publisher = open(state, path);
  if (!publisher || !publisher->key_ || publisher->key_->seed == key.seed) return publisher;
  return fail(
      fmt::format(
          "{} is already published under another key, which would be lost; to give up that link, delete {}",
          printable(path.string()), printable(publisher->folder_.string())),
      Error::Kind::kNameTaken);
}

Result<> Publisher::store_key(const PublisherKey& key) {
  if (key == key_) return {};
  return write_private_file(folder_ / "key", as_view(format_key(key))).map([&] { key_ = key; });
}

std::optional<ScanRecord> Publisher::load_scan() const {
  const Bytes content = read_small_file(folder_ / "scan", kMaxScanFileSize).value_or(Bytes());
  ByteReader in(content);
  const Digest checksum = in.array<sizeof(Digest)>();
  const ByteView encoding = in.bytes(in.remaining());
  return checksum == sha256(encoding) ? ScanRecord::parse(encoding) : std::nullopt;
}

Result<> Publisher::store_scan(const ScanRecord& record) const {
  Bytes content = record.encode();
  const Digest checksum = sha256(content);
  content.insert(content.begin(), checksum.begin(), checksum.end());
  return write_private_file(folder_ / "scan", content);
}

}  // namespace spate::storage
