#include "storage/os/open_windows.hpp"

#include "storage/os/name_rules.hpp"
#include "storage/os/name_rules_windows.hpp"
#include "storage/os/security_windows.hpp"

namespace spate::storage {
namespace {

constexpr std::size_t kLongestKernelPath = 32767;

SystemResult<KernelName> kernel_path(const std::string& path) {
  const std::optional<std::wstring> wide = to_wide(path);
  if (!wide || wide->empty()) return system_failure(ENOENT);
  std::wstring full(kLongestKernelPath, L'\0');
  const DWORD size = GetFullPathNameW(wide->c_str(), kLongestKernelPath, full.data(), nullptr);
  if (size == 0 || size >= kLongestKernelPath) return system_failure(size == 0 ? ENOENT : ENAMETOOLONG);
  full.resize(size);
  if (full.ends_with(L'\\') && !full.ends_with(L":\\")) full.pop_back();
  if (full.starts_with(LR"(\\?\)") || full.starts_with(LR"(\\.\)"))
    return KernelName{nullptr, LR"(\??\)" + full.substr(4)};
  return KernelName{nullptr, full.starts_with(LR"(\\)") ? LR"(\??\UNC)" + full.substr(1) : LR"(\??\)" + full};
}

/// The tag is zero unless the file is a reparse point.
FILE_ATTRIBUTE_TAG_INFO attributes_and_tag(int descriptor) {
  FILE_BASIC_INFO basic{};
  GetFileInformationByHandleEx(handle_of(descriptor), FileBasicInfo, &basic, sizeof basic);
  FILE_ATTRIBUTE_TAG_INFO info{basic.FileAttributes, 0};
  if ((basic.FileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
      GetFileInformationByHandleEx(handle_of(descriptor), FileAttributeTagInfo, &info, sizeof info) == 0) {
    info.ReparseTag = IO_REPARSE_TAG_SYMLINK;  // the cautious answer
  }
  return info;
}

}  // namespace

SystemResult<KernelName> kernel_name(int folder, const std::string& name, NameUse use) {
  if (folder == kWorkingFolder) return kernel_path(name);
  if (name.find('/') != std::string::npos)
    return is_absolute_path(name) ? kernel_path(name) : system_failure(ENOENT);
  if (use == NameUse::kCreate && !is_ordinary_name(name)) return system_failure(EINVAL);
  if (name == ".") return KernelName{handle_of(folder), {}};
  if (name.empty() || !fits_in_path(name) || name.find_first_of("\"*<>?|") != std::string::npos)
    return system_failure(ENOENT);
  return KernelName{handle_of(folder), *to_wide(name)};
}

SystemResult<Descriptor> open_kernel_name(const KernelName& name, const OpenRequest& request) {
  if (name.text.size() > kLongestKernelPath) return system_failure(ENAMETOOLONG);
  const auto size = static_cast<USHORT>(name.text.size() * sizeof(wchar_t));
  UNICODE_STRING text{size, size, const_cast<wchar_t*>(name.text.c_str())};
  PSECURITY_DESCRIPTOR security =
      request.is_private ? owner_only_security((request.options & FILE_DIRECTORY_FILE) != 0) : nullptr;
  OBJECT_ATTRIBUTES object{.Length = sizeof(OBJECT_ATTRIBUTES),
                           .RootDirectory = name.folder,
                           .ObjectName = &text,
                           .Attributes = OBJ_CASE_INSENSITIVE,
                           .SecurityDescriptor = security};
  const ULONG options = request.options | FILE_SYNCHRONOUS_IO_NONALERT |
                        (request.symlinks == Symlinks::kFollow ? 0 : FILE_OPEN_REPARSE_POINT);
  HANDLE handle = nullptr;
  IO_STATUS_BLOCK outcome{};
  return check_status(NtCreateFile(&handle, request.access | FILE_READ_ATTRIBUTES | SYNCHRONIZE, &object,
                                   &outcome, nullptr, FILE_ATTRIBUTE_NORMAL,
                                   FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                   request.disposition, options, nullptr, 0))
      .map([&] { return own_handle(handle); });
}

SystemResult<Descriptor> open_at(int folder, const std::string& name, const OpenRequest& request) {
  const NameUse use = request.disposition == FILE_OPEN ? NameUse::kFind : NameUse::kCreate;
  SystemResult<Descriptor> opened = kernel_name(folder, name, use).and_then([&](const KernelName& found) {
    return open_kernel_name(found, request);
  });
  if (!opened && use == NameUse::kFind && opened.error() == EINVAL) return system_failure(ENOENT);
  return opened;
}

SystemResult<Descriptor> open_unless_symlink(int folder, const std::string& name,
                                             const OpenRequest& request) {
  SystemResult<Descriptor> opened = open_at(folder, name, request);
  if (!opened || request.symlinks == Symlinks::kFollow) return opened;
  const DWORD tag = attributes_and_tag(opened->get()).ReparseTag;
  if (tag == 0) return opened;
  if (IsReparseTagNameSurrogate(tag) != 0) return system_failure(ELOOP);
  // Any other reparse point leads to no other name. Its driver supplies the content, as OneDrive's does.
  return open_kernel_name(
      {handle_of(opened->get()), {}},
      {.access = request.access, .options = request.options, .symlinks = Symlinks::kFollow});
}

SystemResult<Descriptor> reopen(int descriptor, ACCESS_MASK access) {
  return open_kernel_name({handle_of(descriptor), {}}, {.access = access});
}

FileKind kind_of_open_file(int descriptor) {
  const DWORD type = GetFileType(handle_of(descriptor));
  if (type == FILE_TYPE_PIPE) return FileKind::kPipe;
  if (type == FILE_TYPE_CHAR) return FileKind::kDevice;
  const FILE_ATTRIBUTE_TAG_INFO info = attributes_and_tag(descriptor);
  if (IsReparseTagNameSurrogate(info.ReparseTag) != 0) return FileKind::kSymlink;
  return (info.FileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::kFolder : FileKind::kFile;
}

}  // namespace spate::storage
