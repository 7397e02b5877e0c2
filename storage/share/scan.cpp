#include "storage/share/scan.hpp"

#include <fmt/core.h>

#include <map>
#include <mutex>

#include "storage/base/printable.hpp"
#include "storage/files/checksums.hpp"
#include "storage/files/disk_tree.hpp"
#include "storage/files/parallel.hpp"
#include "storage/manifest/format.hpp"
#include "storage/os/process.hpp"
#include "storage/share/listing.hpp"
#include "storage/share/walk.hpp"

namespace spate::storage {
namespace {

// Fills in a builder's hashes, and notes the files that could not be read.
class Hasher {
 public:
  Hasher(ManifestBuilder& builder, const DiskTree& tree, Checksums* checksums)
      : builder_(&builder), tree_(&tree), checksums_(checksums) {}

  // The errno of each such file.
  Result<std::map<EntryIndex, int>> run(std::span<const BlockIndex> blocks, const Observer& observer) && {
    const Manifest& draft = builder_->draft();
    if (checksums_ != nullptr) checksums_->reset(draft.block_count());
    const Result<> hashed = for_each_block(
        draft, blocks, observer, [this](BlockIndex block, Bytes& buffer) { return hash(block, buffer); });
    if (!hashed) return fail(hashed.error());
    return std::move(unreadable_);
  }

 private:
  Result<> hash(BlockIndex block, Bytes& buffer) {
    const Manifest& draft = builder_->draft();
    const std::vector<Extent> extents = draft.extents(block);
    Cursor cursor(*tree_);
    if (const Extent& extent = extents.front(); !is_packed(draft.entry(extent.entry).size)) {
      const SystemResult<Digest> hash = cursor.hash(extent, buffer);
      if (!hash) return note(extent.entry, hash.error());
      record(block, *hash, buffer);
      return {};
    }
    buffer.resize(draft.block_size(block));
    for (const Extent& extent : extents) {
      const MutableBytes content = std::span(buffer).subspan(extent.block_offset, extent.size);
      const SystemResult<> read = cursor.read(extent, content);
      if (read) {
        builder_->set_fingerprint(extent.entry, fingerprint_of(content));
      } else if (Result<> noted = note(extent.entry, read.error()); !noted) {
        return noted;
      }
    }
    record(block, sha256(buffer), buffer);
    return {};
  }

  // A hole is not read, and has no `bytes`.
  void record(BlockIndex block, const Digest& hash, ByteView bytes) {
    builder_->set_hash(block, hash);
    if (checksums_ != nullptr && !bytes.empty()) checksums_->remember(block, bytes);
  }

  Result<> note(EntryIndex entry, int code) {
    // The entries that have been renamed are those that the user named.
    if (tree_->renames->contains(entry) || is_shortage(code)) return cannot("read", tree_->path(entry), code);
    const std::scoped_lock lock(mutex_);
    unreadable_.emplace(entry, code);
    return {};
  }

  ManifestBuilder* builder_;
  const DiskTree* tree_;
  Checksums* checksums_;
  std::mutex mutex_;
  std::map<EntryIndex, int> unreadable_;
};

}  // namespace

Result<std::shared_ptr<const Manifest>> scan(const std::filesystem::path& path, const ScanOptions& options,
                                             const Observer& observer) {
  const Result<ShareSource> source =
      ShareSource::resolve(path, options.sharing, ShareSource::IfMissing::kFail, observer);
  if (!source) return fail(source.error());
  Result<ShareListing> listing = list_share(*source, options.sharing, options.state_folder, observer);
  if (!listing) return fail(listing.error());
  if (options.warning != nullptr) *options.warning = listing->warning;

  constexpr std::size_t kSaltSize = 32;
  Bytes salt(options.salted ? kSaltSize : 0);
  if (const SystemResult<> filled = fill_with_entropy(salt); !filled)
    return cannot("make a salt for", path, filled.error());
  if (!options.salt.empty()) salt = options.salt;
  ScanRecord unrecorded;
  ScanRecord& record = options.record != nullptr ? *options.record : unrecorded;

  // A file that vanishes or fails after it was listed moves the blocks behind it, so hashing starts over.
  constexpr int kPasses = 3;
  for (int pass = 0; pass < kPasses; ++pass) {
    Result<ManifestBuilder> builder = ManifestBuilder::start(listing->entries, salt);
    if (!builder)
      return fail(fmt::format("cannot share {}: {}", printable(path.string()), builder.error().message),
                  builder.error().kind);
    const TreeLocation location = source->locate(builder->draft());
    const SystemResult<Descriptor> base = open_base(location.folder);
    if (!base) return cannot("share", path, base.error());
    const DiskTree tree = location.tree(builder->draft(), base);
    if (options.versions != nullptr) *options.versions = read_versions(tree);
    std::vector<StampDigest> stamps =
        options.record != nullptr ? read_settled_stamps(tree) : std::vector<StampDigest>();
    const Result<std::map<EntryIndex, int>> unreadable =
        Hasher(*builder, tree, options.checksums)
            .run(copy_unchanged_hashes(record, stamps, *builder), observer);
    if (!unreadable) return fail(unreadable.error());
    if (unreadable->empty()) {
      record = {std::move(*builder).finish(), std::move(stamps)};
      return record.manifest;
    }

    std::vector<EntryIndex> skipped;
    for (const auto& [entry, code] : *unreadable) {
      observer.notify(skip_notice(tree.path(entry), cause_of(code)));
      skipped.push_back(entry);
    }
    remove_entries(listing->entries, skipped);
  }
  return fail(
      fmt::format("cannot share {}: its files keep changing while they are read", printable(path.string())));
}

Result<Digest> glance_at(const std::filesystem::path& path, const ScanOptions& options,
                         const std::stop_token& stop) {
  const Result<ShareSource> source = ShareSource::resolve(path, options.sharing);
  if (!source) return fail(source.error());
  const Result<ManifestBuilder> builder =
      list_share(*source, options.sharing, options.state_folder, {.stop = stop})
          .and_then([](const ShareListing& listing) { return ManifestBuilder::start(listing.entries); });
  if (!builder) return fail(builder.error());
  const Manifest& draft = builder->draft();
  const TreeLocation location = source->locate(draft);
  const SystemResult<Descriptor> base = open_base(location.folder);
  Bytes summary(draft.encoding().begin(), draft.encoding().end());
  for (const StampDigest stamp : read_settled_stamps(location.tree(draft, base)))
    ByteWriter(summary).fixed(stamp, sizeof stamp);
  return sha256(summary);
}

}  // namespace spate::storage
