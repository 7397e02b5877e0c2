#include "app/browser/zip_format.hpp"

#include <utf8proc.h>

namespace spate::app::browser {
namespace {

/// In a field of this width, all ones mean that the value is in a ZIP64 field.
constexpr std::uint64_t kZipEscape16 = 0xffff;
constexpr std::uint64_t kZipEscape32 = 0xffffffff;
constexpr unsigned kZipVersion = 20;
constexpr unsigned kZip64Version = 45;
constexpr unsigned kZipMadeOnUnix = 3U << 8U | kZip64Version;

void put_little(Bytes& out, std::uint64_t value, std::size_t size) {
  for (; size > 0; --size, value >>= 8U) out.push_back(static_cast<std::uint8_t>(value));
}

bool is_utf8(std::string_view text) {
  for (ByteView rest = as_view(text); !rest.empty();) {
    std::int32_t code = 0;
    const utf8proc_ssize_t size = utf8proc_iterate(rest.data(), std::ssize(rest), &code);
    if (size <= 0) return false;
    rest = rest.subspan(static_cast<std::size_t>(size));
  }
  return true;
}

/// The date in the high half and the time in the low, from 1980 to 2107.
std::uint32_t dos_time(std::chrono::sys_seconds time) {
  using std::chrono::sys_days;
  using std::chrono::year;
  time =
      std::clamp<std::chrono::sys_seconds>(time, sys_days(year(1980) / 1 / 1), sys_days(year(2107) / 1 / 1));
  const sys_days day = std::chrono::floor<std::chrono::days>(time);
  const std::chrono::year_month_day date(day);
  const auto seconds = static_cast<unsigned>((time - day).count());
  return static_cast<unsigned>(static_cast<int>(date.year()) - 1980) << 25U |
         static_cast<unsigned>(date.month()) << 21U | static_cast<unsigned>(date.day()) << 16U |
         seconds / 3600 << 11U | seconds / 60 % 60 << 5U | seconds % 60 / 2;
}

/// A Unix mode in the high half, and MS-DOS attributes in the low.
std::uint32_t zip_attributes(storage::EntryKind kind) {
  switch (kind) {
    case storage::EntryKind::kFolder:
      return 0040755U << 16U | 0x10U;
    case storage::EntryKind::kExecutable:
      return 0100755U << 16U;
    case storage::EntryKind::kSymlink:
      return 0120777U << 16U;
    case storage::EntryKind::kFile:
      break;
  }
  return 0100644U << 16U;
}

/// The ZIP64 field if there are `wide` values, and the time in UTC, since an MS-DOS time has no zone.
Bytes zip_extra_fields(const ZipMember& member, const std::vector<std::uint64_t>& wide) {
  Bytes out;
  if (!wide.empty()) {
    put_little(out, 0x0001, 2);
    put_little(out, 8 * wide.size(), 2);
    for (const std::uint64_t value : wide) put_little(out, value, 8);
  }
  const auto seconds = std::clamp<std::int64_t>(member.modified.time_since_epoch().count(), 0, UINT32_MAX);
  put_little(out, 0x5455, 2);
  put_little(out, 5, 2);
  put_little(out, 1, 1);  // only the modification time follows
  put_little(out, static_cast<std::uint64_t>(seconds), 4);
  return out;
}

/// The fields that local and central headers have in common, from "version needed" to "extra field length".
void put_header_fields(Bytes& out, const ZipMember& member, std::uint32_t crc, bool is_wide, ByteView extra) {
  constexpr unsigned kHasDescriptor = 1U << 3U;
  constexpr unsigned kNameIsUtf8 = 1U << 11U;
  put_little(out, is_wide ? kZip64Version : kZipVersion, 2);
  put_little(out, (member.has_descriptor() ? kHasDescriptor : 0) | (is_utf8(member.path) ? kNameIsUtf8 : 0),
             2);
  put_little(out, 0, 2);  // stored
  put_little(out, dos_time(member.modified), 4);
  put_little(out, crc, 4);
  // Also before a descriptor, since an extractor that streams has no other way to find the end of stored
  // data.
  put_little(out, std::min(member.size, kZipEscape32), 4);
  put_little(out, std::min(member.size, kZipEscape32), 4);
  put_little(out, member.path.size(), 2);
  put_little(out, extra.size(), 2);
}

std::vector<std::uint64_t> wide_sizes(const ZipMember& member) {
  if (member.size < kZipEscape32) return {};
  return {member.size, member.size};
}

}  // namespace

std::string zip_path(std::string_view path, storage::EntryKind kind) {
  std::string escaped;
  for (const char character : path) {
    if (character == '\\') {
      escaped += "%5C";
    } else if (character == ':' && escaped.size() == 1) {
      escaped += "%3A";
    } else {
      escaped += character;
    }
  }
  if (kind == storage::EntryKind::kFolder) escaped += '/';
  return escaped;
}

Bytes zip_local_header(const ZipMember& member, std::uint32_t crc) {
  const std::vector<std::uint64_t> wide = wide_sizes(member);
  const Bytes extra = zip_extra_fields(member, wide);
  Bytes out;
  put_little(out, 0x04034b50, 4);
  put_header_fields(out, member, member.has_descriptor() ? 0 : crc, !wide.empty(), extra);
  ByteWriter(out).bytes(as_view(member.path));
  ByteWriter(out).bytes(extra);
  return out;
}

Bytes zip_descriptor(const ZipMember& member, std::uint32_t crc) {
  Bytes out;
  if (!member.has_descriptor()) return out;
  const std::size_t width = member.size < kZipEscape32 ? 4 : 8;
  put_little(out, 0x08074b50, 4);
  put_little(out, crc, 4);
  put_little(out, member.size, width);
  put_little(out, member.size, width);
  return out;
}

Bytes zip_central_header(const ZipMember& member, std::uint32_t crc, std::uint64_t local_offset) {
  std::vector<std::uint64_t> wide = wide_sizes(member);
  if (local_offset >= kZipEscape32) wide.push_back(local_offset);
  const Bytes extra = zip_extra_fields(member, wide);
  Bytes out;
  put_little(out, 0x02014b50, 4);
  put_little(out, kZipMadeOnUnix, 2);
  put_header_fields(out, member, crc, !wide.empty(), extra);
  put_little(out, 0, 6);  // the comment's length, the disk's number, and internal attributes
  put_little(out, zip_attributes(member.kind) & ~(member.is_private ? 077U << 16U : 0), 4);
  put_little(out, std::min(local_offset, kZipEscape32), 4);
  ByteWriter(out).bytes(as_view(member.path));
  ByteWriter(out).bytes(extra);
  return out;
}

Bytes zip_end(std::uint64_t members, std::uint64_t directory_offset, std::uint64_t directory_size) {
  Bytes out;
  if (members >= kZipEscape16 || directory_offset >= kZipEscape32 || directory_size >= kZipEscape32) {
    put_little(out, 0x06064b50, 4);
    put_little(out, 44, 8);  // the rest of this record
    put_little(out, kZipMadeOnUnix, 2);
    put_little(out, kZip64Version, 2);
    put_little(out, 0, 8);  // this disk, and the directory's
    for (const std::uint64_t value : {members, members, directory_size, directory_offset})
      put_little(out, value, 8);

    put_little(out, 0x07064b50, 4);
    put_little(out, 0, 4);  // the disk of the record above
    put_little(out, directory_offset + directory_size, 8);
    put_little(out, 1, 4);  // disks in all
  }
  put_little(out, 0x06054b50, 4);
  put_little(out, 0, 4);  // this disk, and the directory's
  put_little(out, std::min(members, kZipEscape16), 2);
  put_little(out, std::min(members, kZipEscape16), 2);
  put_little(out, std::min(directory_size, kZipEscape32), 4);
  put_little(out, std::min(directory_offset, kZipEscape32), 4);
  put_little(out, 0, 2);  // the comment's length
  return out;
}

}  // namespace spate::app::browser
