#include "storage/reuse/file_walk.hpp"

#include <deque>

#include "storage/files/partial_name.hpp"
#include "storage/os/system.hpp"

namespace spate::storage {

bool FileWalk::admits(std::string_view name, const FileStatus& status) const {
  return (status.is_file() || status.is_folder()) && !is_partial_folder_name(name) &&
         !(is_discreet && (name.starts_with('.') || status.is_private()));
}

void FileWalk::run(const std::string& root) {
  if (const auto status = status_of(kWorkingFolder, root); status && status->is_file())
    return visit("", status->size);
  // Each is empty, or ends in a slash.
  for (std::deque<std::string> folders(1); !folders.empty(); folders.pop_front()) {
    const SystemResult<Descriptor> folder = open_folder(kWorkingFolder, root + '/' + folders.front());
    for (const std::string& name : list_folder(folder).value_or(std::vector<std::string>())) {
      if (entries_left == 0 || stop.stop_requested()) return;
      --entries_left;
      const SystemResult<FileStatus> status = status_of(folder->get(), name);
      if (!status || !admits(name, *status)) continue;
      status->is_file() ? visit(folders.front() + name, status->size)
                        : folders.push_back(folders.front() + name + '/');
    }
  }
}

}  // namespace spate::storage
