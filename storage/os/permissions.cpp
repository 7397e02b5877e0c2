#include "storage/os/permissions.hpp"

#include <linux/limits.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <string>
#include <tuple>

namespace spate::storage {
namespace {

constexpr const char* kPosixAclAttribute = "system.posix_acl_access";
constexpr const char* kNfsAclAttribute = "system.nfs4_acl";

Permissions with_executable_bit(Permissions mode, bool executable) {
  constexpr Permissions kEveryExecuteBit = S_IXUSR | S_IXGRP | S_IXOTH;
  return executable ? mode | S_IXUSR : mode & ~kEveryExecuteBit;
}

/// Empty if the file has no such list.
SystemResult<std::string> read_acl(int file, const char* attribute) {
  std::string acl(XATTR_SIZE_MAX, '\0');
  const ssize_t size = fgetxattr(file, attribute, acl.data(), acl.size());
  if (size < 0 && errno != ENODATA && errno != EOPNOTSUPP) return system_failure();
  acl.resize(size < 0 ? 0 : static_cast<std::size_t>(size));
  return acl;
}

// An empty list takes away the one that a new file inherits from its folder.
SystemResult<> write_acl(int file, const char* attribute, const std::string& acl) {
  if (read_acl(file, attribute) == acl) return {};
  return check_call(acl.empty() ? fremovexattr(file, attribute)
                                : fsetxattr(file, attribute, acl.data(), acl.size(), 0));
}

// The mode for a file whose group changes. Any user may have moved into or out of the group, so the group and
// others get only the rights that both had.
Permissions mode_for_another_group(Permissions mode, bool has_acl) {
  const Permissions common = has_acl ? 0 : mode >> 3U & mode & S_IRWXO;
  return (mode & S_IRWXU) | common << 3U | common;
}

}  // namespace

SystemResult<> set_executable(Disk& disk, int file, bool executable) {
  return status_of(file).and_then([&](const FileStatus& status) {
    return disk.set_mode(file, with_executable_bit(status.permissions & kAllPermissions, executable));
  });
}

SystemResult<> copy_owner_and_mode(Disk& disk, const FileStatus& from, int file) {
  const SystemResult<FileStatus> status = status_of(file);
  if (!status) return system_failure(status.error());
  // Only root can change the owner, and only a member can change the group. Each may fail on its own.
  if (status->group != from.group) std::ignore = fchown(file, status->owner, from.group);
  if (status->owner != from.owner) std::ignore = fchown(file, from.owner, static_cast<gid_t>(-1));
  const Permissions mode = from.permissions & kAllPermissions;
  return (status->permissions & kAllPermissions) == mode ? SystemResult<>() : disk.set_mode(file, mode);
}

SystemResult<> make_private(Disk& disk, int file) {
  constexpr Permissions kOthersRights = S_IRWXG | S_IRWXO;
  return status_of(file)
      .and_then(
          [&](const FileStatus& status) { return disk.set_mode(file, status.permissions & ~kOthersRights); })
      .and_then([&] { return status_of(file); })
      .and_then([](const FileStatus& status) {
        return status.is_private() ? SystemResult<>() : system_failure(EPERM);
      });
}

SystemResult<> copy_permissions(Disk& disk, int old, int file, bool executable, bool is_private) {
  constexpr auto kSameOwner = static_cast<uid_t>(-1);
  constexpr auto kSameGroup = static_cast<gid_t>(-1);
  const SystemResult<FileStatus> wanted = status_of(old);
  const SystemResult<FileStatus> before = status_of(file);
  if (!wanted || !before) return system_failure(wanted ? before.error() : wanted.error());
  if (before->owner != wanted->owner && fchown(file, wanted->owner, kSameGroup) < 0) return system_failure();
  const bool same_group = before->group == wanted->group || fchown(file, kSameOwner, wanted->group) == 0;

  const Permissions old_mode = wanted->permissions & kAllPermissions;
  Permissions mode = with_executable_bit(is_private ? old_mode & S_IRWXU : old_mode, executable);
  for (const char* const attribute : {kPosixAclAttribute, kNfsAclAttribute}) {
    const SystemResult<> copied = read_acl(old, attribute).and_then([&](const std::string& acl) {
      if (is_private) return SystemResult<>();
      if (!same_group) mode = mode_for_another_group(mode, !acl.empty());
      return write_acl(file, attribute, acl);
    });
    if (!copied) return copied;
  }

  return status_of(file).and_then([&](const FileStatus& status) {
    const Permissions current = status.permissions & kAllPermissions;
    const SystemResult<> set = current == mode ? SystemResult<>() : disk.set_mode(file, mode);
    // A file system such as FAT refuses, but there the new file has the old one's mode anyway.
    return same_group && current == old_mode ? SystemResult<>() : set;
  });
}

}  // namespace spate::storage
