#include "storage/reuse/old_files.hpp"

#include <optional>
#include <unordered_set>
#include <utility>

#include "storage/files/names.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/manifest/format.hpp"
#include "storage/os/system.hpp"
#include "storage/reuse/file_walk.hpp"

namespace spate::storage {
namespace {

// These bound the memory, and the time that is spent in an output folder that is full of other things.
constexpr std::size_t kMostOldFiles = 250'000;
constexpr std::size_t kMostEntriesOfOtherFolder = 4'000;
constexpr std::size_t kMostEntriesOfOtherFolders = 16'000;
constexpr std::size_t kMostFilesForKey = 16;
constexpr std::size_t kMostSimilarFiles = 3;
constexpr std::size_t kMostUnmatchedLargeFiles = 4096;

/// Names that differ only in their version numbers, such as `data-1.9.tar` and `data-1.10.tar`, give the same
/// text.
std::string without_numbers(std::string_view name) {
  std::string text;
  for (const char letter : name) {
    const bool is_digit = letter >= '0' && letter <= '9';
    const bool continues_number = text.ends_with('0') && (is_digit || letter == '.');
    if (!continues_number) text += is_digit ? '0' : letter;
  }
  return text;
}

std::string_view after_first_name(std::string_view path) {
  const std::size_t slash = path.find('/');
  return slash == std::string_view::npos ? std::string_view() : path.substr(slash + 1);
}

std::string_view last_name_of(std::string_view path) { return path.substr(path.rfind('/') + 1); }

/// Hashes of the ways in which two files can be alike, the most telling first: the same path within their
/// shares, that but for numbers, the same name, and that but for numbers.
using LikenessKeys = std::array<std::size_t, 4>;

LikenessKeys likeness_keys(std::string_view inner_path, std::string_view name) {
  const std::hash<std::string_view> hash;
  const std::string_view path = inner_path.empty() ? name : inner_path;
  return {hash(path), hash(without_numbers(path)) + 1, hash(name) + 2, hash(without_numbers(name)) + 3};
}

std::uint64_t size_difference(std::uint64_t one, std::uint64_t other) {
  return std::max(one, other) - std::min(one, other);
}

}  // namespace

class OldFiles::Finder {
 public:
  Finder(OldFiles& found, const Manifest& manifest, std::span<const BlockIndex> blocks, std::stop_token stop)
      : found_(&found), manifest_(&manifest), blocks_(blocks), stop_(std::move(stop)) {}

  void run(const ReusePlaces& places) {
    for (const std::filesystem::path& path : places.named) {
      std::error_code error;
      const std::filesystem::path real = std::filesystem::canonical(path, error);
      if (!error) add_version(real.string());
    }
    if (!places.output.empty()) add_output(places.output.string(), places.saved_name);
    for (const EntryIndex entry : wanted_) choose_similar(entry);
  }

 private:
  [[nodiscard]] LikenessKeys keys_of(EntryIndex entry) const {
    return likeness_keys(after_first_name(manifest_->path(entry)), manifest_->entry(entry).name);
  }

  /// It waits for the first old file, so that an empty output folder costs nothing.
  void index_wanted_files() {
    for (const BlockIndex block : std::exchange(blocks_, {})) {
      for (const Extent& extent : manifest_->extents(block)) {
        if (wanted_.size() == kMostOldFiles) return;
        if (extent.file_offset > 0 && last_large_ == extent.entry) continue;
        const std::uint64_t size = manifest_->entry(extent.entry).size;
        if (!is_packed(size)) last_large_ = extent.entry;
        wanted_.push_back(extent.entry);
        wanted_sizes_.insert(size);
        const LikenessKeys keys = keys_of(extent.entry);
        size_at_path_[keys.front()] = size;
        for (const std::size_t key : keys) by_key_[key];
      }
    }
  }

  void add_output(const std::string& output, const std::string& saved_name) {
    const SystemResult<Descriptor> folder = open_folder(kWorkingFolder, output + "/.");
    const std::string own_partial = partial_folder_name(tag_of(manifest_->id()));
    const std::string stem = without_numbers(manifest_->name());
    const FileWalk discreet{.is_discreet = true};
    add_version(output + '/' + name_for_path(saved_name));
    for (const std::string& name : list_folder(folder).value_or(std::vector<std::string>())) {
      if (name == own_partial || name == saved_name) continue;
      const std::string path = std::string(output).append("/").append(name);
      if (is_partial_folder_name(name) || without_numbers(name) == stem) {
        add_version(path);
      } else if (other_entries_left_ > 0) {
        --other_entries_left_;
        const SystemResult<FileStatus> status = status_of(folder->get(), name);
        if (status && discreet.admits(name, *status)) add_other(path, *status);
      }
    }
  }

  void add_version(const std::string& root, bool is_discreet = false) {
    FileWalk{[&](std::string_view inner_path, std::uint64_t size) { add(root, inner_path, size, true); },
             is_discreet, SIZE_MAX, stop_}
        .run(root);
  }

  /// A folder of another name is a version if it has many of the share's paths. A large file may be one too.
  void add_other(const std::string& root, const FileStatus& status) {
    if (status.is_file()) return add(root, "", status.size, !is_packed(status.size));
    std::vector<File> files;
    const std::size_t allowed = std::min(kMostEntriesOfOtherFolder, other_entries_left_);
    FileWalk walk{[&](std::string_view path, std::uint64_t size) {
                    files.push_back({std::string(path), size});
                  },
                  true, allowed, stop_};
    walk.run(root);
    other_entries_left_ -= allowed - walk.entries_left;
    if (!files.empty()) index_wanted_files();
    const auto alike = static_cast<std::size_t>(std::ranges::count_if(files, [&](const File& file) {
      return size_at_path_.contains(likeness_keys(file.path, "").front());
    }));
    if (alike > 0 && 3 * alike >= files.size()) return add_version(root, true);
    for (const File& file : files) add(root, file.path, file.size, false);
  }

  void add(const std::string& root, std::string_view inner_path, std::uint64_t size, bool is_of_version) {
    if (size == 0 || found_->files_.size() == kMostOldFiles) return;
    index_wanted_files();
    std::string path = inner_path.empty() ? root : std::string(root).append("/").append(inner_path);
    const OldFileId file{static_cast<std::uint32_t>(found_->files_.size())};
    const LikenessKeys keys = likeness_keys(inner_path, last_name_of(path));
    bool is_useful = false;
    bool is_namesake = false;
    if (is_of_version) {
      // The root may be the folder that holds the version, as a partial folder is.
      const std::size_t key_below = likeness_keys(after_first_name(inner_path), last_name_of(path)).front();
      const std::size_t path_key = size_at_path_.contains(keys.front()) ? keys.front() : key_below;
      for (const std::size_t key : {path_key, keys[1], keys[2], keys[3]})
        is_useful = add_under(key, file) || is_useful;
      const auto namesake = size_at_path_.find(path_key);
      is_namesake = namesake != size_at_path_.end() && namesake->second == size;
      if (namesake == size_at_path_.end() && !is_packed(size) &&
          unmatched_large_.size() < kMostUnmatchedLargeFiles) {
        unmatched_large_.push_back(file);
        is_useful = true;
      }
    }
    if (wanted_sizes_.contains(size) && !is_namesake) {
      found_->by_size_[size].push_back(file);
      is_useful = true;
    }
    if (is_useful) found_->files_.push_back({std::move(path), size});
  }

  bool add_under(std::size_t key, OldFileId file) {
    const auto alike = by_key_.find(key);
    if (alike == by_key_.end() || alike->second.size() == kMostFilesForKey) return false;
    alike->second.push_back(file);
    return true;
  }

  void choose_similar(EntryIndex entry) {
    const std::uint64_t size = manifest_->entry(entry).size;
    const LikenessKeys keys = keys_of(entry);
    const auto* const key =
        std::ranges::find_if(keys, [&](std::size_t one) { return !by_key_[one].empty(); });
    if (key == keys.end() && is_packed(size)) return;
    std::vector<OldFileId> files = key != keys.end() ? by_key_[*key] : unmatched_large_;
    if (key == keys.end()) {
      std::erase_if(files, [&](OldFileId file) {
        return found_->size(file) > 4 * size || found_->size(file) < size / 4;
      });
    }
    std::ranges::stable_sort(files, {},
                             [&](OldFileId file) { return size_difference(found_->size(file), size); });
    files.resize(std::min(files.size(), kMostSimilarFiles));
    if (!files.empty()) found_->similar_[entry] = std::move(files);
  }

  OldFiles* found_;
  const Manifest* manifest_;
  std::span<const BlockIndex> blocks_;  // until they are indexed
  std::stop_token stop_;
  std::vector<EntryIndex> wanted_;
  std::optional<EntryIndex> last_large_;
  std::unordered_set<std::uint64_t> wanted_sizes_;
  std::unordered_map<std::size_t, std::uint64_t> size_at_path_;     // of wanted files, by their first key
  std::unordered_map<std::size_t, std::vector<OldFileId>> by_key_;  // has every key of every wanted file
  std::vector<OldFileId> unmatched_large_;
  std::size_t other_entries_left_ = kMostEntriesOfOtherFolders;
};

OldFiles::OldFiles(const Manifest& manifest, std::span<const BlockIndex> blocks, const ReusePlaces& places,
                   const std::stop_token& stop) {
  Finder(*this, manifest, blocks, stop).run(places);
}

std::span<const OldFileId> OldFiles::similar_to(EntryIndex entry) const {
  const auto found = similar_.find(entry);
  return found == similar_.end() ? std::span<const OldFileId>() : found->second;
}

std::span<const OldFileId> OldFiles::of_size(std::uint64_t size) const {
  const auto found = by_size_.find(size);
  return found == by_size_.end() ? std::span<const OldFileId>() : found->second;
}

}  // namespace spate::storage
