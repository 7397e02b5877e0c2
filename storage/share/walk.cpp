#include "storage/share/walk.hpp"

#include <fmt/core.h>

#include "storage/base/printable.hpp"
#include "storage/files/parallel.hpp"
#include "storage/files/partial_name.hpp"
#include "storage/manifest/format.hpp"
#include "storage/manifest/symlink_checker.hpp"
#include "storage/os/system.hpp"
#include "storage/share/executable_bits.hpp"
#include "storage/share/filter.hpp"

namespace spate::storage {
namespace {

std::string_view special_kind(FileKind kind) {
  if (kind == FileKind::kSocket) return "it is a socket";
  return kind == FileKind::kPipe ? "it is a pipe" : "it is a device";
}

constexpr std::string_view kLoopReason = "it leads back to a folder that it is in";

class Walker {
 public:
  Walker(const ShareRoot& root, int base, const std::filesystem::path& state_folder, const Observer& observer,
         Disk& disk, const WalkOptions& options)
      : root_(&root), base_(base), observer_(&observer), options_(options), executable_bits_(disk) {
    state_ = status_of(open_base(state_folder));
    std::error_code absent;
    if (state_) state_path_ = std::filesystem::canonical(state_folder, absent);
  }

  Result<Listing> run() && {
    if (Result<> visited = visit(root_->name); !visited) return fail(visited.error());
    while (!frames_.empty()) {
      if (observer_->stop.stop_requested()) return cancelled();
      std::vector<std::string>& names = frames_.back().names_left;
      if (names.empty()) {
        frames_.pop_back();
        if (options_.filter != nullptr) options_.filter->leave();
        open_ = Descriptor();
        continue;
      }
      const std::string name = std::move(names.back());
      names.pop_back();
      if (Result<> visited = visit(name); !visited) return fail(visited.error());
    }
    clear_meaningless_executable_bits();
    skip_escaping_symlinks();
    listing_.front().name = root_->share_name;
    return std::move(listing_);
  }

 private:
  struct Frame {
    std::string name;
    std::size_t path_size = 0;
    std::vector<std::string> names_left;  // the next one last
    FileStatus status;
  };

  // The folder of the top frame.
  SystemResult<int> current_folder() {
    if (frames_.empty()) return base_;
    if (open_) return open_.get();
    Descriptor folder;
    for (const Frame& frame : frames_) {
      auto next = open_folder(folder ? folder.get() : base_, frame.name, options_.symlinks);
      if (!next) return system_failure(next.error());
      folder = std::move(*next);
    }
    open_ = std::move(folder);
    return open_.get();
  }

  [[nodiscard]] std::filesystem::path path_of(const std::string& name) const {
    std::filesystem::path path = root_->folder;
    for (const Frame& frame : frames_) path /= frame.name;
    return path / name;
  }

  // Skipping the root would leave nothing, so there it is an error.
  Result<> skip(const std::string& name, std::string_view reason) const {
    if (frames_.empty()) return refuse(name, reason);
    observer_->notify(skip_notice(path_of(name), reason));
    return {};
  }

  Result<> refuse(const std::string& name, std::string_view reason,
                  Error::Kind kind = Error::Kind::kFailed) const {
    return fail(fmt::format("cannot share {}: {}", printable(path_of(name).string()), reason), kind);
  }

  // A shortage of descriptors or memory is an error, because skipping the entry would change the content id.
  Result<> skip_unreadable(const std::string& name, int code) const {
    return is_shortage(code) || frames_.empty() ? refuse(name, cause_of(code), error_kind_of(code))
                                                : skip(name, cause_of(code));
  }

  [[nodiscard]] Result<> too_many_entries() const {
    return fail(fmt::format("cannot share {}: it has more than the limit of {} files, folders and links",
                            printable((root_->folder / root_->name).string()), kMaxEntries));
  }

  [[nodiscard]] std::size_t path_size_of(const std::string& name) const {
    return frames_.empty() ? root_->share_name.size() : frames_.back().path_size + 1 + name.size();
  }

  void add(EntryKind kind, const std::string& name, std::uint64_t size = 0, std::string target = {}) {
    listing_.push_back({static_cast<std::uint32_t>(frames_.size()), kind, name, size, std::move(target)});
  }

  [[nodiscard]] bool is_left_out(const std::string& name, bool is_folder) const {
    return !frames_.empty() && options_.filter != nullptr && options_.filter->leaves_out(name, is_folder);
  }

  // Empty if the symlink may be followed. `target` is the status of what it leads to.
  [[nodiscard]] std::string_view why_not_follow(const std::string& name,
                                                const SystemResult<FileStatus>& target) const {
    if (!target && target.error() == ELOOP) return "it is a link that leads back to itself";
    if (!target) return means_absent(target.error()) ? "it is a link to nothing" : "";
    std::error_code error;
    const std::filesystem::path path = path_of(name);
    const std::filesystem::path real = std::filesystem::canonical(path, error);
    if (error) return "it is a link whose real path cannot be found";
    if (is_within(real, state_path_))
      return "it leads into spate's own state folder, which holds secret keys";
    const bool is_loop =
        target->is_folder() && (is_within(root_->folder, real) ||
                                is_within(std::filesystem::canonical(path.parent_path(), error), real));
    return is_loop ? kLoopReason : "";
  }

  Result<> visit(const std::string& name) {
    if (listing_.size() == kMaxEntries) return too_many_entries();
    if (name.size() > kMaxNameSize) return skip(name, fmt::format("its name is over {} bytes", kMaxNameSize));
    if (path_size_of(name) > kMaxPathSize) {
      return refuse(name, fmt::format("its path is over the limit of {} bytes", kMaxPathSize));
    }
    const SystemResult<int> folder = current_folder();
    if (!folder) return skip_unreadable(name, folder.error());
    // A device is shared only if the user names it.
    SystemResult<FileStatus> status = frames_.empty()
                                          ? status_with_device_as_file(*folder, name, Symlinks::kDoNotFollow)
                                          : status_of(*folder, name);
    const bool is_followed = status && status->is_symlink() && options_.symlinks == Symlinks::kFollow;
    if (is_followed) status = status_of(*folder, name, Symlinks::kFollow);
    if (is_left_out(name, status && status->is_folder())) return {};
    if (const std::string_view reason = is_followed ? why_not_follow(name, status) : ""; !reason.empty())
      return skip(name, reason);
    if (!status) return skip_unreadable(name, status.error());

    if (status->is_folder()) return enter(*folder, name, *status);
    if (status->is_symlink()) {
      SystemResult<std::string> target = read_symlink(*folder, name);
      if (!target) return skip_unreadable(name, target.error());
      if (frames_.empty()) return refuse(name, "it has just been replaced by a link");
      add(EntryKind::kSymlink, name, 0, std::move(*target));
      return {};
    }
    if (!status->is_file()) return skip(name, special_kind(status->kind));
    if (const auto readable = check_readable(*folder, name); !readable)
      return skip_unreadable(name, readable.error());
    executable_bits_.note_file(*folder, *status, static_cast<EntryIndex>(listing_.size()));
    add(status->is_executable() ? EntryKind::kExecutable : EntryKind::kFile, name, status->size);
    return {};
  }

  Result<> enter(int parent, const std::string& name, const FileStatus& status) {
    if (state_ && is_same_file(status, *state_)) {
      return skip(name, "it is spate's own state folder, which holds secret keys");
    }
    if (is_partial_folder_name(name)) return skip(name, "it is an unfinished download");
    const auto is_this_folder = [&](const Frame& frame) { return is_same_file(frame.status, status); };
    if (options_.symlinks == Symlinks::kFollow && std::ranges::any_of(frames_, is_this_folder))
      return skip(name, kLoopReason);
    SystemResult<Descriptor> folder = open_folder(parent, name, options_.symlinks);
    if (!folder) return skip_unreadable(name, folder.error());
    open_ = Descriptor();
    SystemResult<std::vector<std::string>> names = list_folder(folder->get(), kMaxEntries);
    if (!names) return names.error() == EOVERFLOW ? too_many_entries() : skip_unreadable(name, names.error());
    if (options_.filter != nullptr) {
      if (Result<> entered = options_.filter->enter(folder->get(), path_of(name)); !entered) return entered;
    }
    std::ranges::reverse(*names);
    add(EntryKind::kFolder, name);
    frames_.push_back({name, path_size_of(name), std::move(*names), status});
    open_ = std::move(*folder);
    return {};
  }

  void clear_meaningless_executable_bits() {
    const std::vector<EntryIndex> entries = executable_bits_.find_meaningless(base_);
    if (entries.empty()) return;
    for (const EntryIndex entry : entries) listing_[entry].kind = EntryKind::kFile;
    observer_->notify(
        fmt::format("{} is on a file system that calls every file executable, so that mark is not passed on",
                    printable((root_->folder / root_->name).string())));
  }

  void skip_escaping_symlinks() {
    SymlinkChecker checker;
    for (EntryIndex index = 0; index < listing_.size(); ++index) {
      const ListedEntry& entry = listing_[index];
      if (entry.kind == EntryKind::kFolder) checker.add_folder(entry.depth, entry.name);
      if (entry.kind == EntryKind::kSymlink) checker.add_symlink(entry.depth, entry.target, index);
    }
    const std::vector<EntryIndex> escaping = checker.escaping();
    auto next = escaping.begin();
    for (EntryIndex index = 0; next != escaping.end(); ++index) {
      const ListedEntry& entry = listing_[index];
      frames_.resize(entry.depth);
      if (index == *next) {
        const std::string reason =
            "it is a link to " + printable(entry.target) + ", which may lead outside the share";
        observer_->notify(skip_notice(path_of(entry.name), reason));
        ++next;
      }
      frames_.push_back({entry.name});
    }
    remove_entries(listing_, escaping);
    if (options_.escaping_symlinks != nullptr) *options_.escaping_symlinks += escaping.size();
  }

  const ShareRoot* root_;
  int base_;
  const Observer* observer_;
  WalkOptions options_;
  ExecutableBits executable_bits_;
  SystemResult<FileStatus> state_;
  std::filesystem::path state_path_;
  std::vector<Frame> frames_;
  Descriptor open_;  // the top frame's folder, or empty until it is needed again
  Listing listing_;
};

}  // namespace

Result<Listing> walk(const ShareRoot& root, int base, const std::filesystem::path& state_folder,
                     const Observer& observer, Disk& disk, const WalkOptions& options) {
  return Walker(root, base, state_folder, observer, disk, options).run();
}

std::string skip_notice(const std::filesystem::path& path, std::string_view reason) {
  return fmt::format("skipped {}: {}", printable(path.string()), reason);
}

void remove_entries(Listing& listing, const std::vector<EntryIndex>& positions) {
  for (const EntryIndex position : positions) listing[position].name.clear();
  std::erase_if(listing, [](const ListedEntry& entry) { return entry.name.empty(); });
}

}  // namespace spate::storage
