// Portable calls that open, read and lock files. They return errors as errno values, which cannot() turns
// into an Error.
#pragma once

#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "storage/base/bytes.hpp"
#include "storage/base/result.hpp"
#include "storage/os/descriptor.hpp"
#include "storage/os/file_status.hpp"

// Windows's C library lacks these two.
#ifndef ESTALE
#define ESTALE 1001
#define EDQUOT 1002
#endif

namespace spate::storage {

/// A value or an errno. Whoever knows the path and the purpose turns it into an Error.
template <typename T = void>
using SystemResult = tl::expected<T, int>;

/// Stands for an open folder in any call below, and makes `name` an ordinary path.
inline constexpr int kWorkingFolder = -100;

[[nodiscard]] inline tl::unexpected<int> system_failure(int code = errno) {
  return tl::unexpected<int>(code);
}

/// For a call that returns a negative number and sets errno.
[[nodiscard]] inline SystemResult<> check_call(std::int64_t returned) {
  if (returned < 0) return system_failure();
  return {};
}

/// Such as "no space left on device".
[[nodiscard]] std::string cause_of(int code);

[[nodiscard]] Error::Kind error_kind_of(int code);

/// The error "cannot `verb` `path`: cause", with the kind that the errno `code` implies.
[[nodiscard]] tl::unexpected<Error> cannot(std::string_view verb, const std::filesystem::path& path,
                                           int code);

/// The path in an environment variable. Empty if it is unset or, as the XDG specification has it, relative.
/// On Windows, the system's own variables stand in for HOME, TMPDIR, XDG_STATE_HOME and XDG_CONFIG_HOME.
[[nodiscard]] std::filesystem::path absolute_variable(const char* name);

/// Whether an error says that nothing of the expected kind is at a path, as opposed to its being out of
/// reach.
[[nodiscard]] bool means_absent(int code);
/// Whether an error says that a file which was there has been removed, shortened or replaced.
[[nodiscard]] bool means_changed(int code);
/// Whether an error says that the file system cannot hold a name.
[[nodiscard]] bool means_bad_name(int code);
/// Whether an error says that descriptors or memory ran out, and so nothing about the file.
[[nodiscard]] bool is_shortage(int code);

/// Opens a folder that the user named, following symlinks in `path`. The descriptor serves only as a base for
/// other calls, so no right to list the folder is needed.
[[nodiscard]] SystemResult<Descriptor> open_base(const std::filesystem::path& path);

/// The status of whatever `path` leads to, following symlinks.
[[nodiscard]] SystemResult<FileStatus> status_of_target(const std::filesystem::path& path);

/// Reads a whole file, following symlinks. It fails with EISDIR for a folder, and with EFBIG if the file has
/// more than `most` bytes. It does not hang on a pipe.
[[nodiscard]] SystemResult<Bytes> read_small_file(const std::filesystem::path& path, std::size_t most);

/// Succeeds if this process may make files in the folder at `path`, following symlinks.
[[nodiscard]] SystemResult<> check_writable(const std::filesystem::path& path);

// None of the calls below follows a symlink in the last name of its path, unless it is asked to.

enum class Symlinks : std::uint8_t { kDoNotFollow, kFollow };

[[nodiscard]] SystemResult<Descriptor> open_folder(int parent, const std::string& name,
                                                   Symlinks symlinks = Symlinks::kDoNotFollow);
/// Does not hang if the name has become a pipe.
[[nodiscard]] SystemResult<Descriptor> open_to_read(int folder, const std::string& name,
                                                    Symlinks symlinks = Symlinks::kDoNotFollow);
[[nodiscard]] SystemResult<FileStatus> status_of(int folder, const std::string& name,
                                                 Symlinks symlinks = Symlinks::kDoNotFollow);
/// As status_of(), but it describes a block device as a file of the device's size that nobody may run.
[[nodiscard]] SystemResult<FileStatus> status_with_device_as_file(int folder, const std::string& name,
                                                                  Symlinks symlinks);
[[nodiscard]] SystemResult<FileStatus> status_of(int descriptor);
/// The status of a file that has just been opened, or the error from opening it.
[[nodiscard]] inline SystemResult<FileStatus> status_of(const SystemResult<Descriptor>& opened) {
  return opened ? status_of(opened->get()) : system_failure(opened.error());
}
[[nodiscard]] SystemResult<std::string> read_symlink(int folder, const std::string& name);
/// In byte order, without `.` and `..`. It fails with EOVERFLOW past `most` names.
[[nodiscard]] SystemResult<std::vector<std::string>> list_folder(int folder, std::size_t most);
/// All the names in a folder that has just been opened, or the error from opening it.
[[nodiscard]] inline SystemResult<std::vector<std::string>> list_folder(
    const SystemResult<Descriptor>& opened) {
  return opened ? list_folder(opened->get(), SIZE_MAX) : system_failure(opened.error());
}

/// Fills `into`, or fails with ENODATA if the file ends first.
[[nodiscard]] SystemResult<> read_exactly(int file, std::uint64_t offset, MutableBytes into);

/// Reads what comes next from a pipe, a terminal or a file, and returns its size, which is 0 at the end. It
/// fails with EAGAIN if nothing has come within a tenth of a second, so that the caller can stop waiting.
[[nodiscard]] SystemResult<std::size_t> read_some(int stream, MutableBytes into);

/// Takes the advisory lock of an open file, or fails with EWOULDBLOCK. Closing it, or dying, releases it.
[[nodiscard]] SystemResult<> try_lock(int file);

void unlock(int file);

enum class IfLocked { kFail, kWait };
/// Opens a file to read and write, and locks it. If it is absent, it is created with access for its owner
/// alone. With IfLocked::kFail, the error EWOULDBLOCK means that somebody else holds the lock.
[[nodiscard]] SystemResult<Descriptor> open_locked(const std::filesystem::path& path,
                                                   IfLocked if_locked = IfLocked::kFail);

/// Succeeds if this process has the right to read the file. It does not open it.
[[nodiscard]] SystemResult<> check_readable(int folder, const std::string& name);

/// Whether the file system says that a range lies inside the file and is all a hole.
[[nodiscard]] bool is_hole(int file, std::uint64_t offset, std::size_t size);

/// Fails with EFBIG if the file's file system cannot hold a file of `size` bytes. It writes nothing.
[[nodiscard]] SystemResult<> check_size_fits(int file, std::uint64_t size);

/// Hints that a range will not be read soon, so that its pages can leave the page cache.
void drop_from_cache(int file, std::uint64_t offset, std::size_t size);

}  // namespace spate::storage
