#include "app/engine/versions/version_maker.hpp"

#include <fmt/core.h>

#include <chrono>

#include "net/protocol/base/random.hpp"
#include "storage/base/printable.hpp"
#include "storage/share/source.hpp"

namespace spate::app {
namespace {

Result<storage::PublisherKey> make_publisher_key(const ShareRequest& share) {
  const Result<storage::ShareSource> source = storage::ShareSource::resolve(share.path, share.options);
  if (!source) return fail(source.error());
  const net::Secret seed{net::Random::from_system().array<sizeof(net::Secret::bytes)>()};
  storage::PublisherKey key{seed.bytes, net::version_keys_of(seed), {}, share.is_private, share.options};
  key.options.name = source->name();
  return key;
}

/// Returns the key, with the request's filters if it has any.
Result<storage::PublisherKey> fit_key_to(const PublishRequest& request, storage::PublisherKey key) {
  const storage::ShareOptions& wanted = request.share.options;
  const std::string path = printable(request.share.path.string());
  if (net::version_keys_of({key.seed}) != key.keys)
    return fail(fmt::format("the key of {} is damaged", path));
  if (!wanted.name.empty() && wanted.name != key.options.name) {
    return fail(
        fmt::format("{} is published as {}, and a link keeps its name", path, printable(key.options.name)),
        Error::Kind::kUsage);
  }
  if (request.share.is_private && !key.is_private)
    return fail(fmt::format("{} was not published as private, and a link cannot become so", path),
                Error::Kind::kUsage);
  if (!request.keeps_filters || !wanted.exclude.empty() || wanted.gitignore || wanted.follow_links) {
    key.options.exclude = wanted.exclude;
    key.options.gitignore = wanted.gitignore;
    key.options.follow_links = wanted.follow_links;
  }
  return key;
}

std::int64_t unix_milliseconds_now() {
  return std::chrono::floor<std::chrono::milliseconds>(std::chrono::system_clock::now().time_since_epoch())
      .count();
}

}  // namespace

Result<std::unique_ptr<VersionMaker>> VersionMaker::open(const storage::StateFolder& state,
                                                         const PublishRequest& request) {
  const ShareRequest& share = request.share;
  if (share.text || share.stream || !share.options.more_paths.empty())
    return fail("only one file or folder can be published", Error::Kind::kUsage);
  // A mistyped path must leave nothing in the state folder.
  if (const auto root = storage::resolve_root(share.path); !root) return fail(root.error());
  Result<storage::Publisher> publisher = storage::Publisher::open(state, share.path);
  if (!publisher) return fail(publisher.error());
  Result<storage::PublisherKey> key =
      publisher->key() ? fit_key_to(request, *publisher->key()) : make_publisher_key(share);
  if (!key) return fail(key.error());
  Result<LinkState> link = LinkState::open(state, key->keys);
  if (!link) return fail(link.error());
  const std::optional<net::VersionRecord> imported = net::VersionRecord::parse(key->keys, key->record);
  if (imported) {
    const Result<> stored = link->database->store_record(imported->item.sequence, key->record).and_then([&] {
      return link->reload_record();
    });
    if (!stored) return fail(stored.error());
  }

  std::unique_ptr<VersionMaker> maker(new VersionMaker(std::move(*publisher), *key, std::move(*link)));
  maker->path_ = share.path;
  maker->options_ = {.state_folder = state.path(), .sharing = key->options};
  if (key->is_private) maker->options_.salt = net::version_salt_of({key->seed});
  maker->is_watched_ = request.watch;
  maker->scan_ = maker->publisher_.load_scan().value_or(storage::ScanRecord());
  if (imported) maker->published_ = imported->version.id;
  if (maker->scan_.manifest) maker->published_ = maker->scan_.manifest->id();
  return maker;
}

Result<VersionMaker::Made> VersionMaker::make(const Occasion& occasion, const Observer& observer) {
  const std::scoped_lock lock(mutex_);
  if (occasion.resumes && scan_.manifest && link_.record)
    return reopen(observer).map([&](storage::OpenedCopy copy) {
      return Made{std::move(copy), key_.first, *link_.record};
    });

  Result<Digest> before = occasion.settled.value_or(Digest());
  if (is_watched_ && !occasion.settled) before = glance(observer.stop);
  if (!before) return fail(before.error());
  storage::ScanOptions options = options_;
  options.record = &scan_;
  Result<storage::OpenedCopy> copy = storage::scan_copy(path_, std::move(options), observer);
  if (!copy) return fail(copy.error());
  Made made{.copy = std::move(*copy), .glance = *before};
  return check_fit_to_publish(*scan_.manifest, occasion, observer.stop)
      .and_then([&] { return sign_if_new(occasion, made); })
      .map([&] { return std::move(made); });
}

Result<storage::OpenedCopy> VersionMaker::reopen(const Observer& observer) const {
  const storage::Manifest& manifest = *scan_.manifest;
  const storage::CopyLocation location{.path = path_, .sharing = key_.options};
  const Result<storage::TreeLocation> place = storage::locate_copy(manifest, location);
  if (!place) return fail(place.error());
  const storage::SystemResult<storage::Descriptor> base = storage::open_base(place->folder);
  const storage::DiskTree tree = place->tree(manifest, base);
  storage::Cursor cursor(tree);
  std::vector<std::int64_t> times(manifest.entry_count(), INT64_MIN);
  for (storage::EntryIndex index = 0; index < times.size(); ++index) {
    const storage::SystemResult<storage::FileStatus> status = cursor.status(index);
    if (status && storage::stamp_digest_of(*status) == scan_.stamps[index]) times[index] = status->modified;
  }
  return storage::open_copy({scan_.manifest, std::move(times)}, location, observer);
}

Result<> VersionMaker::check_fit_to_publish(const storage::Manifest& manifest, const Occasion& occasion,
                                            const std::stop_token& stop) const {
  if (occasion.settled && glance(stop) != *occasion.settled)
    return fail("the files are still changing", Error::Kind::kChanged);
  // This is how the mount point of a drive that has gone looks, and every follower would delete its files.
  const bool is_empty_folder =
      manifest.entry_count() == 1 && manifest.entry(storage::kRootEntry).kind == storage::EntryKind::kFolder;
  if (!is_watched_ || !is_empty_folder || !published_ || published_ == manifest.id()) return {};
  return fail(fmt::format("{} has become empty, which is not published while it is watched",
                          printable(path_.string())));
}

Result<> VersionMaker::sign_if_new(const Occasion& occasion, Made& made) {
  const ContentId& id = scan_.manifest->id();
  if (!publisher_.key()) key_.first = id;
  LinkState link = link_;
  Result<> stored = publisher_.store_key(key_).and_then([&] { return link.reload_record(); });
  if (!stored) return stored;
  made.first = key_.first;
  made.is_new = !link.record || (link.record->version.id != id &&
                                 (published_ != id || link.record->item.sequence <= occasion.overrules));
  made.record = made.is_new ? net::VersionRecord::sign({key_.seed}, link.record, id, unix_milliseconds_now())
                            : *link.record;
  stored = link.database->store_record(made.record.item.sequence, made.record.encode());
  if (stored) published_ = id;
  return stored.and_then([&] { return publisher_.store_scan(scan_); });
}

Result<> VersionMaker::distrust(const ContentId& id, std::span<const storage::EntryIndex> files) {
  const std::scoped_lock lock(mutex_);
  if (!scan_.manifest || scan_.manifest->id() != id) return {};
  for (const storage::EntryIndex file : files) scan_.stamps[file] = storage::kNoStampDigest;
  return publisher_.store_scan(scan_);
}

}  // namespace spate::app
