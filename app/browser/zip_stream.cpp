#include "app/browser/zip_stream.hpp"

#include <zlib.h>

#include <utility>

#include "storage/manifest/path_names.hpp"

namespace spate::app::browser {
namespace {

std::uint32_t extend_crc(std::uint32_t crc, ByteView bytes) {
  return static_cast<std::uint32_t>(crc32_z(crc, bytes.data(), bytes.size()));
}

std::uint64_t stored_size(const ZipMember& member) {
  return zip_local_header(member, 0).size() + member.size + zip_descriptor(member, 0).size();
}

/// The manifest only promises that a link stays in the share. It surely stays in `folder` too if its target
/// climbs only at the start, and no higher than that folder.
bool stays_inside(const storage::Manifest& manifest, const storage::Entry& link, storage::EntryIndex folder) {
  storage::EntryIndex at = link.parent;
  bool has_descended = false;
  for (const std::string_view name : storage::names_in(link.target)) {
    if (name != "..") {
      has_descended = true;
    } else if (has_descended || at == folder) {
      return false;
    } else {
      at = manifest.entry(at).parent;
    }
  }
  return true;
}

}  // namespace

ZipStream::ZipStream(std::shared_ptr<Content> content, Patience patience, storage::EntryIndex folder)
    : reader_(std::move(content), std::move(patience)),
      attributes_(reader_.content().attributes()),
      folder_(folder),
      end_(manifest().entry(folder).end),
      prefix_size_(manifest().path(folder).size() - manifest().entry(folder).name.size()) {
  constexpr std::uint64_t kFnvPrime = 0x100000001b3;
  std::uint32_t blocks_end = 0;
  for (storage::EntryIndex index = folder_; index < end_; index = member_after(index)) {
    const ZipMember member = member_at(index);
    ++members_;
    const Bytes header = zip_central_header(member, 0, directory_offset_);
    directory_size_ += header.size();
    directory_offset_ += stored_size(member);
    for (const std::uint8_t byte : header) version_ = (version_ ^ byte) * kFnvPrime;
    const storage::Entry entry = manifest().entry(index);
    if (entry.block_count > 0)
      blocks_end = std::max(blocks_end, to_number(entry.first_block) + entry.block_count);
  }
  size_ = directory_offset_ + directory_size_ + zip_end(members_, directory_offset_, directory_size_).size();
  reader_.read_ahead_to(BlockIndex{blocks_end});
  begin_part(Part::kLocalHeader, folder_);
}

bool ZipStream::includes(storage::EntryIndex index) const {
  if (!reader_.files().selection.contains(index)) return false;
  const storage::Entry entry = manifest().entry(index);
  return entry.kind != storage::EntryKind::kSymlink || folder_ == storage::kRootEntry ||
         stays_inside(manifest(), entry, folder_);
}

storage::EntryIndex ZipStream::member_after(storage::EntryIndex index) const {
  ++index;
  while (index < end_ && !includes(index)) ++index;
  return index;
}

ZipMember ZipStream::member_at(storage::EntryIndex index) const {
  const storage::Entry entry = manifest().entry(index);
  ZipMember member{entry.kind, zip_path(manifest().path(index).substr(prefix_size_), entry.kind),
                   entry.size + entry.target.size(), reader_.content().created()};
  if (!attributes_) return member;
  member.is_private = attributes_->is_private(index);
  if (const std::optional<std::int64_t> time = attributes_->modified(index))
    member.modified =
        std::chrono::sys_seconds(std::chrono::floor<std::chrono::seconds>(std::chrono::nanoseconds(*time)));
  return member;
}

void ZipStream::begin_part(Part part, storage::EntryIndex index) {
  part_ = part;
  index_ = index;
  if (part == Part::kLocalHeader || part == Part::kCentralHeader) {
    member_ = member_at(index);
    crc_ = 0;
    summed_ = 0;
  }
  record_.clear();
  part_offset_ += part_size_;
  part_size_ = part == Part::kData ? member_.size : make_record(0).size();
}

void ZipStream::begin_next_part() {
  if (part_ == Part::kLocalHeader) return begin_part(Part::kData, index_);
  if (part_ == Part::kData) return begin_part(Part::kDescriptor, index_);
  const storage::EntryIndex next = member_after(index_);
  if (part_ == Part::kDescriptor)
    return next < end_ ? begin_part(Part::kLocalHeader, next) : begin_part(Part::kCentralHeader, folder_);
  local_offset_ += stored_size(member_);
  begin_part(next < end_ ? Part::kCentralHeader : Part::kEnd, next);
}

Bytes ZipStream::make_record(std::uint32_t crc) const {
  if (part_ == Part::kLocalHeader) return zip_local_header(member_, crc);
  if (part_ == Part::kDescriptor) return zip_descriptor(member_, crc);
  if (part_ == Part::kCentralHeader) return zip_central_header(member_, crc, local_offset_);
  return zip_end(members_, directory_offset_, directory_size_);
}

Result<ByteView> ZipStream::read(std::uint64_t offset) {
  if (reader_.content().is_closed()) return fail(reader_.check_still_wanted().error());
  while (offset >= part_offset_ + part_size_) begin_next_part();
  if (part_ == Part::kData) return read_data(offset - part_offset_);
  if (record_.empty()) {
    const bool lacks_crc = part_ == Part::kEnd || (part_ == Part::kLocalHeader && member_.has_descriptor());
    const Result<std::uint32_t> crc = lacks_crc ? 0 : member_crc();
    if (!crc) return fail(crc.error());
    record_ = make_record(*crc);
  }
  return ByteView(record_).subspan(offset - part_offset_);
}

Result<ByteView> ZipStream::read_data(std::uint64_t offset) {
  if (member_.kind == storage::EntryKind::kSymlink)
    return as_view(manifest().entry(index_).target).subspan(offset);
  Result<ByteView> bytes = reader_.read(index_, offset);
  if (bytes && offset == summed_) {
    crc_ = extend_crc(crc_, *bytes);
    summed_ += bytes->size();
    if (summed_ == member_.size) reader_.content().set_crc(index_, crc_);
  }
  return bytes;
}

Result<std::uint32_t> ZipStream::member_crc() {
  if (!member_.has_descriptor()) return extend_crc(0, as_view(manifest().entry(index_).target));
  if (const std::optional<std::uint32_t> known = reader_.content().crc_of(index_)) return *known;
  // The range began after the start of this file, and no earlier response has read all of it.
  while (summed_ < member_.size) {
    if (const Result<> wanted = reader_.check_still_wanted(); !wanted) return fail(wanted.error());
    if (const Result<ByteView> bytes = read_data(summed_); !bytes) return fail(bytes.error());
  }
  return crc_;
}

}  // namespace spate::app::browser
