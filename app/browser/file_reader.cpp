#include "app/browser/file_reader.hpp"

#include <utility>

#include "storage/manifest/format.hpp"
#include "storage/share/copy.hpp"

namespace spate::app::browser {
namespace {

constexpr std::size_t kReadAheadBytes = std::size_t{16} << 20U;
constexpr std::size_t kMostBlocksAhead = 32;
/// How often a waiting response looks whether its client is still there.
constexpr std::chrono::milliseconds kClientCheckInterval{200};

tl::unexpected<Error> share_removed() { return fail("it is no longer shared", Error::Kind::kCancelled); }

}  // namespace

FileReader::FileReader(std::shared_ptr<Content> content, Patience patience)
    : content_(std::move(content)), files_(content_->files()), patience_(std::move(patience)) {}

FileReader::~FileReader() { content_->set_upcoming(this, {}); }

Result<ByteView> FileReader::read(storage::EntryIndex file, std::uint64_t offset) {
  if (content_->is_closed()) return share_removed();
  const storage::Manifest& manifest = *files_->manifest;
  const storage::Entry entry = manifest.entry(file);
  const BlockIndex block{to_number(entry.first_block) +
                         static_cast<std::uint32_t>(offset / manifest.block_size(entry.first_block))};
  if (block_ != block) {
    content_->set_upcoming(this, blocks_ahead(block, entry));
    if (const Result<> loaded = load(block); !loaded) return fail(loaded.error());
  }
  const storage::Extent& extent = *std::ranges::lower_bound(extents_, file, {}, &storage::Extent::entry);
  if (!is_whole_ && !manifest.matches(extent, bytes_))
    return fail("the file has changed since it was shared", Error::Kind::kChanged);
  return ByteView(bytes_).subspan(extent.block_offset, extent.size).subspan(offset - extent.file_offset);
}

Result<> FileReader::check_still_wanted() const {
  if (content_->is_closed()) return share_removed();
  if (patience_.has_left && patience_.has_left()) return fail("the client has gone", Error::Kind::kCancelled);
  return {};
}

Result<> FileReader::load(BlockIndex block) {
  block_.reset();
  bytes_ = Bytes();
  const auto deadline = std::chrono::steady_clock::now() + patience_.for_block;
  std::shared_ptr<storage::BlockReader> unable;
  for (;;) {
    const auto wait = std::min(kClientCheckInterval, patience_.for_block);
    if (std::shared_ptr<storage::BlockReader> reader = content_->await(block, unable.get(), wait)) {
      Result<Bytes> bytes = read_block(*reader, block);
      if (bytes) {
        bytes_ = std::move(*bytes);
        extents_ = files_->manifest->extents(block);
        block_ = block;
        return {};
      }
      // A download cannot read a pack of which only some files were selected, but its finished copy can.
      if (storage::is_covered(*files_->manifest, files_->selection, block)) return fail(bytes.error());
      unable = std::move(reader);
    }
    if (Result<> wanted = check_still_wanted(); !wanted) return wanted;
    if (std::chrono::steady_clock::now() >= deadline)
      return fail("this part has not arrived yet", Error::Kind::kCancelled);
  }
}

Result<Bytes> FileReader::read_block(storage::BlockReader& reader, BlockIndex block) {
  const storage::Manifest& manifest = *files_->manifest;
  Result<Bytes> bytes = fail("only some of the pack's files are here");
  if (storage::is_covered(manifest, files_->selection, block)) bytes = reader.read(block);
  is_whole_ = bytes.has_value();
  if (is_whole_) return bytes;

  if (bytes.error().kind == Error::Kind::kChanged) content_->report_unreadable(block);
  if (!storage::is_packed(manifest.entry(manifest.extents(block).front().entry).size)) return bytes;
  Result<Bytes> intact = reader.read_intact_files(block);
  return intact ? std::move(intact) : std::move(bytes);
}

std::vector<BlockIndex> FileReader::blocks_ahead(BlockIndex block, const storage::Entry& file) const {
  const std::uint32_t end = std::max(ahead_end_, to_number(file.first_block) + file.block_count);
  std::vector<BlockIndex> blocks;
  std::size_t bytes = 0;
  for (std::uint32_t number = to_number(block);
       number < end && bytes < kReadAheadBytes && blocks.size() < kMostBlocksAhead; ++number) {
    blocks.push_back(BlockIndex{number});
    bytes += files_->manifest->block_size(blocks.back());
  }
  return blocks;
}

}  // namespace spate::app::browser
