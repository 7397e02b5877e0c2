// Disks that go wrong: they fail on cue, behave as FAT does, or lose whatever was not synced.
#pragma once

#include <fcntl.h>

#include <atomic>

#include "tests/storage/fixture.hpp"

namespace spate::storage {

inline fs::path path_of(int descriptor) {
  return fs::read_symlink("/proc/self/fd/" + std::to_string(descriptor));
}

/// Asks `before_step` ahead of each call that changes the disk, and fails the call if that gives an errno.
class SteppingDisk : public QuickDisk {
 public:
  std::function<int(std::string_view call)> before_step = [](std::string_view) { return 0; };

  SystemResult<Descriptor> open_to_write(int folder, const std::string& name, OpenMode open_mode,
                                         Permissions mode) override {
    return step("open").and_then([&] { return Disk::open_to_write(folder, name, open_mode, mode); });
  }
  SystemResult<Descriptor> make_file(int folder, const std::string& name, Permissions mode) override {
    return step("open").and_then([&] { return Disk::make_file(folder, name, mode); });
  }
  SystemResult<> make_folder(int parent, const std::string& name, Permissions mode) override {
    return step("make_folder").and_then([&] { return Disk::make_folder(parent, name, mode); });
  }
  SystemResult<> make_symlink(int folder, const std::string& name, const std::string& target) override {
    return step("make_link").and_then([&] { return Disk::make_symlink(folder, name, target); });
  }
  /// The step falls in the middle, and so tears the write.
  SystemResult<> write(int file, std::uint64_t offset, ByteView bytes) override {
    const std::size_t half = bytes.size() / 2;
    return Disk::write(file, offset, bytes.first(half)).and_then([&] { return step("write"); }).and_then([&] {
      return Disk::write(file, offset + half, bytes.subspan(half));
    });
  }
  SystemResult<> resize(int file, std::uint64_t size) override {
    return step("resize").and_then([&] { return Disk::resize(file, size); });
  }
  SystemResult<> sync(int /*descriptor*/) override { return step("sync"); }
  SystemResult<> sync_all(int /*descriptor*/) override { return step("sync_all"); }
  SystemResult<> move(int from, const std::string& name, int to, const std::string& new_name,
                      bool replace) override {
    return step(from == to ? "rename" : "move").and_then([&] {
      return Disk::move(from, name, to, new_name, replace);
    });
  }
  SystemResult<> remove(int folder, const std::string& name) override {
    return step("remove").and_then([&] { return Disk::remove(folder, name); });
  }

 private:
  [[nodiscard]] SystemResult<> step(std::string_view call) const {
    const int code = before_step(call);
    return code == 0 ? SystemResult<>() : system_failure(code);
  }
};

#ifndef _WIN32

/// Ignores case, refuses some characters, and has no links or holes. A second spelling of a name opens the
/// first one's file, as it would there.
class FatDisk : public QuickDisk {
 public:
  /// Each of these would end in a close that sleeps for 100 ms.
  std::atomic<int> opens_to_write = 0;
  std::atomic<std::uint64_t> zeros_filled = 0;

  SystemResult<Descriptor> open_to_write(int folder, const std::string& name, OpenMode open_mode,
                                         Permissions mode) override {
    ++opens_to_write;
    return stored_name(folder, name).and_then([&](const std::string& stored) {
      return Disk::open_to_write(folder, stored, open_mode, mode);
    });
  }
  SystemResult<Descriptor> make_file(int folder, const std::string& name, Permissions mode) override {
    return stored_name(folder, name).and_then([&](const std::string& stored) {
      return Disk::make_file(folder, stored, mode);
    });
  }
  SystemResult<> resize(int file, std::uint64_t size) override {
    const auto old_size = status_of(file)->size;
    if (size <= old_size) return Disk::resize(file, size);
    zeros_filled += size - old_size;
    return check_call(fallocate(file, 0, 0, static_cast<off_t>(size)));
  }
  FileSystemTraits file_system(int /*descriptor*/) override {
    return {.is_local = true, .may_invent_modes = true};
  }
  SystemResult<> make_folder(int parent, const std::string& name, Permissions mode) override {
    return stored_name(parent, name).and_then([&](const std::string& stored) {
      return Disk::make_folder(parent, stored, mode);
    });
  }
  SystemResult<> make_symlink(int /*folder*/, const std::string& /*name*/,
                              const std::string& /*target*/) override {
    return system_failure(EPERM);
  }
  SystemResult<> punch_hole(int /*file*/, std::uint64_t /*offset*/, std::size_t /*size*/) override {
    return system_failure(EOPNOTSUPP);
  }

 private:
  static SystemResult<std::string> stored_name(int folder, const std::string& name) {
    if (name.find_first_of("\"*:<>?\\|\x01\xff") != std::string::npos) return system_failure(EINVAL);
    if (name.size() > 143) return system_failure(ENAMETOOLONG);
    const auto others = list_folder(folder, SIZE_MAX);
    for (const std::string& other : *others) {
      if (strcasecmp(other.c_str(), name.c_str()) == 0) return other;
    }
    return name;
  }
};

/// Remembers each file's bytes and each folder's names as of its last sync, and can write out what a power
/// cut would leave of the tree below `root`.
class PowerCutDisk : public SteppingDisk {
 public:
  /// What is in `root` now counts as synced.
  explicit PowerCutDisk(fs::path root) : root_(std::move(root)) { remember_all(); }

  SystemResult<> sync(int descriptor) override {
    return SteppingDisk::sync(descriptor).map([&] { remember(path_of(descriptor)); });
  }
  SystemResult<> sync_all(int descriptor) override {
    return SteppingDisk::sync_all(descriptor).map([&] { remember_all(); });
  }

  /// File systems differ: some lose unsynced names, and some keep names and sizes whose data they lose.
  enum class Names { kLost, kKept };

  void write_remains(const fs::path& to, Names names) {
    std::vector<std::pair<ino_t, fs::path>> left{{inode_of(root_), to}};
    while (!left.empty()) {
      const auto [inode, path] = left.back();
      left.pop_back();
      const Inode& known = inodes_.at(inode);
      const FileStatus status = *status_of(known.handle.get());
      if (status.is_symlink()) {
        fs::create_symlink(*read_symlink(known.handle.get(), ""), path);
      } else if (status.is_file()) {
        write_file(path, known.bytes);
        if (names == Names::kKept) fs::resize_file(path, status.size);
        fs::permissions(path, static_cast<fs::perms>(status.permissions & ACCESSPERMS));
      } else {
        fs::create_directories(path);
        const Children children =
            names == Names::kKept ? children_of(path_of(known.handle.get())) : known.children;
        for (const auto& [name, child] : children) left.emplace_back(child, path / name);
      }
    }
  }

 private:
  using Children = std::map<std::string, ino_t>;

  struct Inode {
    Descriptor handle;  // keeps the number from being used again
    Bytes bytes;
    Children children;
  };

  ino_t inode_of(const fs::path& path) {
    Descriptor handle(::open(path.c_str(), O_PATH | O_NOFOLLOW));
    const ino_t inode = status_of(handle.get())->inode;
    inodes_.try_emplace(inode, Inode{std::move(handle)});
    return inode;
  }

  Children children_of(const fs::path& folder) {
    Children children;
    for (const auto& child : fs::directory_iterator(folder))
      children[child.path().filename()] = inode_of(child);
    return children;
  }

  void remember(const fs::path& path) {
    Inode& known = inodes_.at(inode_of(path));
    if (fs::is_regular_file(fs::symlink_status(path))) known.bytes = read_file(path);
    if (fs::is_directory(fs::symlink_status(path))) known.children = children_of(path);
  }

  void remember_all() {
    remember(root_);
    for (const auto& found : fs::recursive_directory_iterator(root_)) remember(found);
  }

  fs::path root_;
  std::map<ino_t, Inode> inodes_;
};

#endif

}  // namespace spate::storage
