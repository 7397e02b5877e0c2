#include "storage/state/temporary_folder.hpp"

#include <array>

#include "storage/os/disk.hpp"
#include "storage/os/process.hpp"
#include "storage/state/state_folder.hpp"

namespace spate::storage {
namespace {

constexpr std::size_t kRandomNameBytes = 8;

}  // namespace

void TemporaryFolder::remove_abandoned(const std::filesystem::path& parent, std::string_view prefix) {
  for (const std::string& name : list_folder(open_base(parent)).value_or(std::vector<std::string>())) {
    if (!name.starts_with(prefix) || name.size() != prefix.size() + 2 * kRandomNameBytes ||
        name.find_first_not_of("0123456789abcdef", prefix.size()) != std::string::npos) {
      continue;
    }
    const SystemResult<Descriptor> folder = open_folder(kWorkingFolder, (parent / name).string());
    const SystemResult<FileStatus> status = status_of(folder);
    if (!status || status->owner != effective_user() || !status->is_private()) continue;
    // An empty one may belong to a process that is about to lock it.
    if (list_folder(folder->get(), 0) || !try_lock(folder->get())) continue;
    std::error_code ignored;
    std::filesystem::remove_all(parent / name, ignored);
  }
}

Result<TemporaryFolder> TemporaryFolder::make(const std::filesystem::path& parent, std::string_view prefix) {
  remove_abandoned(parent, prefix);
  std::array<std::uint8_t, kRandomNameBytes> random{};
  const SystemResult<> named = fill_with_entropy(random);
  std::error_code error;
  const std::filesystem::path path =
      std::filesystem::absolute(parent, error) / (std::string(prefix) + to_hex(random));
  SystemResult<Descriptor> folder =
      named
          .and_then([&] {
            return Disk::real().make_folder(kWorkingFolder, path.string(), kPrivateFolderPermissions);
          })
          .and_then([&] { return open_folder(kWorkingFolder, path.string()); });
  if (!folder) return cannot("make a folder in", parent, folder.error());
  // Where folders cannot be locked, nobody else can take the lock either, and so nobody removes this one.
  std::ignore = try_lock(folder->get());
  return TemporaryFolder(path, std::move(*folder));
}

TemporaryFolder& TemporaryFolder::operator=(TemporaryFolder&& other) noexcept {
  std::swap(path_, other.path_);
  std::swap(lock_, other.lock_);
  return *this;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  if (lock_) std::filesystem::remove_all(path_, ignored);
}

Result<> check_state_folder(const std::filesystem::path& path) {
  return StateFolder::open(path).and_then([&](const StateFolder& state) -> Result<> {
    const SystemResult<> writable = check_writable(state.path());
    return writable ? Result<>() : cannot("write in the state folder", path, writable.error());
  });
}

Result<TemporaryFolder> make_temporary_state(const std::filesystem::path& last_resort) {
  const std::array<std::filesystem::path, 4> parents{absolute_variable("TMPDIR"), "/tmp", "/var/tmp",
                                                     last_resort};
  std::vector<Error> errors;
  for (const std::filesystem::path& parent : parents) {
    if (parent.empty()) continue;
    Result<TemporaryFolder> folder = TemporaryFolder::make(parent, ".spate-state-");
    if (folder) return folder;
    errors.push_back(folder.error());
  }
  return fail("there is no place for a state folder: " + errors.front().message, Error::Kind::kNoStateFolder);
}

}  // namespace spate::storage
