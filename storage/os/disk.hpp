// Every system call by which a download changes the user's disk.
#pragma once

#include <cstdint>
#include <string>

#include "storage/os/file_system.hpp"
#include "storage/os/system.hpp"

namespace spate::storage {

enum class OpenMode {
  kExisting,   ///< Fails with ENOENT if the file is absent.
  kCreate,     ///< Creates the file if it is absent.
  kCreateNew,  ///< Creates the file, or fails with EEXIST if the name is taken.
};

/// The methods make the real system calls, and none follows a symlink. Tests override them to simulate a full
/// disk, a file system that ignores case, or a power cut. It has no state, so any thread may use it.
class Disk {
 public:
  virtual ~Disk() = default;

  [[nodiscard]] static Disk& real();

  /// Opens a file to write. If it creates the file, that gets `mode` less the umask.
  [[nodiscard]] virtual SystemResult<Descriptor> open_to_write(int folder, const std::string& name,
                                                               OpenMode open_mode, Permissions mode);
  /// Makes an empty file without opening it to write, and fails with EEXIST if the name is taken. That spares
  /// the 100 ms for which FAT sleeps when a file that was open to write is closed.
  [[nodiscard]] virtual SystemResult<Descriptor> make_file(int folder, const std::string& name,
                                                           Permissions mode);
  [[nodiscard]] virtual SystemResult<> make_folder(int parent, const std::string& name, Permissions mode);
  [[nodiscard]] virtual SystemResult<> make_symlink(int folder, const std::string& name,
                                                    const std::string& target);
  /// Gives a file a second name.
  [[nodiscard]] virtual SystemResult<> make_hard_link(int from, const std::string& name, int to,
                                                      const std::string& new_name);

  [[nodiscard]] virtual SystemResult<> write(int file, std::uint64_t offset, ByteView bytes);
  /// Makes a range inside the file read as zeros and take no space. Not every file system can.
  [[nodiscard]] virtual SystemResult<> punch_hole(int file, std::uint64_t offset, std::size_t size);
  [[nodiscard]] virtual SystemResult<> resize(int file, std::uint64_t size);
  [[nodiscard]] virtual SystemResult<> set_mode(int file, Permissions mode);
  /// Sets the modification time of a file, a folder or a symlink itself, in nanoseconds since 1970.
  [[nodiscard]] virtual SystemResult<> set_time(int folder, const std::string& name, std::int64_t modified);

  /// Asks for a range to be written out, without waiting, so that the next sync has little left to do.
  virtual void start_write_back(int file, std::uint64_t offset, std::size_t size);
  /// Makes a file's bytes, or a folder's names, survive a power cut.
  [[nodiscard]] virtual SystemResult<> sync(int descriptor);
  /// Syncs the whole file system that `descriptor` is on. This is reliable only on a local file system.
  [[nodiscard]] virtual SystemResult<> sync_all(int descriptor);
  [[nodiscard]] virtual FileSystemTraits file_system(int descriptor) {
    return file_system_traits(descriptor);
  }

  /// Moves `name` from one folder to another. Unless it may `replace`, it fails with EEXIST if that is taken.
  [[nodiscard]] virtual SystemResult<> move(int from, const std::string& name, int to,
                                            const std::string& new_name, bool replace);
  /// Removes a file, a symlink or an empty folder.
  [[nodiscard]] virtual SystemResult<> remove(int folder, const std::string& name);
};

/// Creates a private file that takes up `size` bytes of disk space. If that fails, it leaves no file behind.
void reserve_space(const std::filesystem::path& path, std::uint64_t size);

/// Removes whatever is at `path`, with all that it holds. It follows no symlink, and nothing there is no
/// error.
[[nodiscard]] SystemResult<> remove_tree(const std::filesystem::path& path);

/// Tells the system that a new file comes from the internet. On Windows that is the mark of the web, which
/// makes it warn before running the file. It does nothing elsewhere, or on a file system that cannot hold the
/// mark.
void mark_as_downloaded(int file);

/// Writes inside a file that has its full size, and leaves holes for long runs of zeros if it can.
[[nodiscard]] SystemResult<> write_sparse(Disk& disk, int file, std::uint64_t offset, ByteView bytes);

}  // namespace spate::storage
