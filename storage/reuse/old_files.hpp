// Finds the files on this host that may hold bytes of a share: an earlier version, a renamed copy, or an
// abandoned download.
#pragma once

#include <filesystem>
#include <map>
#include <stop_token>
#include <unordered_map>

#include "storage/manifest/manifest.hpp"

namespace spate::storage {

struct ReusePlaces {
  std::filesystem::path output;              ///< It may be empty.
  std::string saved_name;                    ///< The share's name in `output`.
  std::vector<std::filesystem::path> named;  ///< Files and folders that the user has named.
};

enum class OldFileId : std::uint32_t {};

/// It lists files, and reads none. Immutable, so any thread may use it.
///
/// A sharer can tell which bytes a receiver did not fetch, and the output folder may be somebody's home. So
/// only what looks like a version of the share is searched for parts of files. The rest of the output folder
/// supplies only whole files, and nothing that is hidden or private.
class OldFiles {
 public:
  /// Looks for counterparts of the files in `blocks`. Whatever cannot be listed is passed over.
  OldFiles(const Manifest& manifest, std::span<const BlockIndex> blocks, const ReusePlaces& places,
           const std::stop_token& stop);

  [[nodiscard]] bool empty() const { return files_.empty(); }
  [[nodiscard]] const std::string& path(OldFileId file) const { return at(file).path; }
  [[nodiscard]] std::uint64_t size(OldFileId file) const { return at(file).size; }

  /// The few files that are likeliest to be other versions of an entry, the best first.
  [[nodiscard]] std::span<const OldFileId> similar_to(EntryIndex entry) const;
  /// The files of a size that may be a wanted file under another name.
  [[nodiscard]] std::span<const OldFileId> of_size(std::uint64_t size) const;

 private:
  class Finder;

  struct File {
    std::string path;
    std::uint64_t size = 0;
  };

  [[nodiscard]] const File& at(OldFileId file) const { return files_[static_cast<std::size_t>(file)]; }

  std::vector<File> files_;
  std::map<EntryIndex, std::vector<OldFileId>> similar_;
  std::unordered_map<std::uint64_t, std::vector<OldFileId>> by_size_;
};

}  // namespace spate::storage
