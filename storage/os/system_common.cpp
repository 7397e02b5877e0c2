// The parts of system.hpp that are the same on every system.
#include <fmt/core.h>

#include <cctype>

#include "storage/base/printable.hpp"
#include "storage/os/process.hpp"
#include "storage/os/system.hpp"

namespace spate::storage {

std::string cause_of(int code) {
  if (code == ENODATA) return "it ends early";
  if (code == EFBIG) return "file too large for its file system, or for the limit on file sizes";
  std::string cause = system_message(code);
  cause.front() = static_cast<char>(std::tolower(static_cast<unsigned char>(cause.front())));
  return cause;
}

Error::Kind error_kind_of(int code) {
  if (means_absent(code)) return Error::Kind::kNotFound;
  if (code == EEXIST || code == ENOTEMPTY) return Error::Kind::kNameTaken;
  if (code == EACCES || code == EPERM || code == EROFS) return Error::Kind::kPermissionDenied;
  if (code == ENOSPC || code == EDQUOT) return Error::Kind::kNoSpace;
  return code == EBUSY || code == ETXTBSY || code == EADDRINUSE ? Error::Kind::kInUse : Error::Kind::kIo;
}

tl::unexpected<Error> cannot(std::string_view verb, const std::filesystem::path& path, int code) {
  return fail(fmt::format("cannot {} {}: {}", verb, printable(path.string()), cause_of(code)),
              error_kind_of(code));
}

bool means_absent(int code) { return code == ENOENT || code == ENOTDIR || code == ELOOP; }

bool means_changed(int code) {
  // The last three come from a folder, a pipe or a socket that has taken the file's name.
  return means_absent(code) || code == ENODATA || code == ESTALE || code == EISDIR || code == ESPIPE ||
         code == ENXIO;
}

bool means_bad_name(int code) { return code == EINVAL || code == EILSEQ || code == ENAMETOOLONG; }

bool is_shortage(int code) { return code == EMFILE || code == ENFILE || code == ENOMEM; }

SystemResult<Bytes> read_small_file(const std::filesystem::path& path, std::size_t most) {
  const SystemResult<Descriptor> file = open_to_read(kWorkingFolder, path.string(), Symlinks::kFollow);
  const SystemResult<FileStatus> status = status_of(file);
  if (!status) return system_failure(status.error());
  if (status->is_folder()) return system_failure(EISDIR);
  if (status->size > most) return system_failure(EFBIG);
  Bytes bytes(status->size);
  return read_exactly(file->get(), 0, bytes).map([&] { return std::move(bytes); });
}

}  // namespace spate::storage
