#include "storage/manifest/attributes.hpp"

#include "storage/os/file_status.hpp"

namespace spate::storage {
namespace {

constexpr std::uint8_t kAttributesVersion = 1;
constexpr std::int64_t kNoTime = INT64_MIN;

// An entry starts with a number that holds these bits, and above them the step from the last time's seconds.
constexpr std::uint64_t kPrivateBit = 1;
constexpr std::uint64_t kTimeBit = 2;
constexpr std::uint64_t kNanosecondsBit = 4;
constexpr unsigned kStepShift = 3;

/// Numbers 0, -1, 1, -2 and so on as 0, 1, 2, 3, so that a small step takes few bytes either way.
constexpr std::uint64_t to_zigzag(std::int64_t step) {
  return static_cast<std::uint64_t>(step < 0 ? -2 * step - 1 : 2 * step);
}

constexpr std::int64_t from_zigzag(std::uint64_t number) {
  const auto half = static_cast<std::int64_t>(number / 2);
  return number % 2 == 0 ? half : -half - 1;
}

constexpr std::uint64_t kLargestEntryNumber = (to_zigzag(2 * Attributes::kMaxSeconds) + 1) << kStepShift;

constexpr bool is_in_time_range(std::int64_t seconds) {
  return seconds >= -Attributes::kMaxSeconds && seconds <= Attributes::kMaxSeconds;
}

}  // namespace

Attributes::Attributes(const Manifest& manifest)
    : times_(manifest.entry_count(), kNoTime), is_private_(manifest.entry_count()) {}

std::size_t Attributes::max_size(const Manifest& manifest) {
  constexpr std::size_t kLargestEntry = varint_size(kLargestEntryNumber) + varint_size(kNanosecondsPerSecond);
  return 2 + manifest.entry_count() * kLargestEntry;
}

bool Attributes::can_be_text(const Manifest& manifest) {
  return manifest.entry(kRootEntry).kind == EntryKind::kFile && manifest.size() <= kMaxTextSize;
}

std::optional<std::int64_t> Attributes::modified(EntryIndex entry) const {
  return times_[entry] == kNoTime ? std::nullopt : std::optional(times_[entry]);
}

void Attributes::set_modified(EntryIndex entry, std::int64_t seconds, std::int64_t nanoseconds) {
  times_[entry] = is_in_time_range(seconds) ? seconds * kNanosecondsPerSecond + nanoseconds : kNoTime;
}

Bytes Attributes::encode() const {
  Bytes encoding;
  ByteWriter writer(encoding);
  writer.u8(kAttributesVersion);
  writer.u8(is_text_ ? 1 : 0);
  std::int64_t last_seconds = 0;
  for (EntryIndex index = 0; index < times_.size(); ++index) {
    const std::uint64_t privacy = is_private_[index] ? kPrivateBit : 0;
    if (times_[index] == kNoTime) {
      writer.varint(privacy);
      continue;
    }
    const auto [seconds, nanoseconds] = split_time(times_[index]);
    writer.varint(to_zigzag(seconds - last_seconds) << kStepShift | (nanoseconds > 0 ? kNanosecondsBit : 0) |
                  kTimeBit | privacy);
    if (nanoseconds > 0) writer.varint(static_cast<std::uint64_t>(nanoseconds));
    last_seconds = seconds;
  }
  return encoding;
}

Result<Attributes> Attributes::parse(ByteView encoding, const Manifest& manifest) {
  Attributes attributes(manifest);
  ByteReader reader(encoding);
  if (reader.u8() != kAttributesVersion) reader.reject();
  attributes.is_text_ = reader.varint(can_be_text(manifest) ? 1 : 0) == 1;
  std::int64_t seconds = 0;
  for (EntryIndex index = 0; index < manifest.entry_count() && reader.ok(); ++index) {
    const std::uint64_t number = reader.varint(kLargestEntryNumber);
    if ((number & kPrivateBit) != 0) {
      if (manifest.entry(index).kind == EntryKind::kSymlink) reader.reject();
      attributes.set_private(index);
    }
    if ((number & kTimeBit) == 0) {
      if (number > kPrivateBit) reader.reject();
      continue;
    }
    seconds += from_zigzag(number >> kStepShift);
    const bool has_nanoseconds = (number & kNanosecondsBit) != 0;
    const std::uint64_t nanoseconds = has_nanoseconds ? reader.varint(kNanosecondsPerSecond - 1) : 0;
    if (!is_in_time_range(seconds) || has_nanoseconds != (nanoseconds > 0)) reader.reject();
    attributes.set_modified(index, seconds, static_cast<std::int64_t>(nanoseconds));
  }
  if (!reader.ok() || reader.remaining() > 0)
    return fail("the share's times and permissions are malformed", Error::Kind::kCorrupt);
  return attributes;
}

}  // namespace spate::storage
