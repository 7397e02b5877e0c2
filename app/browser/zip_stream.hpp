// A folder as a ZIP archive that is made while it is sent. Its size is known first, and it can start
// anywhere.
#pragma once

#include "app/browser/body.hpp"
#include "app/browser/file_reader.hpp"
#include "app/browser/zip_format.hpp"

namespace spate::app::browser {

/// It holds the selected entries, except for symbolic links that could lead out of `folder`.
class ZipStream final : public Body {
 public:
  ZipStream(std::shared_ptr<Content> content, Patience patience, storage::EntryIndex folder);

  [[nodiscard]] std::uint64_t size() const override { return size_; }
  [[nodiscard]] std::uint64_t version() const override { return version_; }
  [[nodiscard]] Result<ByteView> read(std::uint64_t offset) override;

 private:
  /// An archive is the first three for each member, then a central header for each, and then the end.
  enum class Part : std::uint8_t { kLocalHeader, kData, kDescriptor, kCentralHeader, kEnd };

  [[nodiscard]] const storage::Manifest& manifest() const { return *reader_.files().manifest; }
  [[nodiscard]] bool includes(storage::EntryIndex index) const;
  /// Returns end_ after the last.
  [[nodiscard]] storage::EntryIndex member_after(storage::EntryIndex index) const;
  [[nodiscard]] ZipMember member_at(storage::EntryIndex index) const;

  void begin_part(Part part, storage::EntryIndex index);
  void begin_next_part();
  [[nodiscard]] Bytes make_record(std::uint32_t crc) const;
  [[nodiscard]] Result<ByteView> read_data(std::uint64_t offset);
  [[nodiscard]] Result<std::uint32_t> member_crc();

  FileReader reader_;
  std::shared_ptr<const storage::Attributes> attributes_;  // may be null
  storage::EntryIndex folder_;
  storage::EntryIndex end_;
  std::size_t prefix_size_;  // of the part of a path that lies above the folder
  std::uint64_t members_ = 0;
  std::uint64_t directory_offset_ = 0;
  std::uint64_t directory_size_ = 0;
  std::uint64_t size_ = 0;
  std::uint64_t version_ = 0;

  Part part_ = Part::kLocalHeader;
  storage::EntryIndex index_ = 0;
  ZipMember member_;
  std::uint64_t part_offset_ = 0;
  std::uint64_t part_size_ = 0;
  std::uint64_t local_offset_ = 0;  // in the directory, where the member's local header is
  Bytes record_;                    // empty until the part is read
  std::uint32_t crc_ = 0;           // of the first `summed_` bytes of the member
  std::uint64_t summed_ = 0;
};

}  // namespace spate::app::browser
