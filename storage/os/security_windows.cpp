#include "storage/os/security_windows.hpp"

#include <sddl.h>

#include <algorithm>
#include <array>
#include <memory>
#include <system_error>
#include <vector>

#include "storage/os/open_windows.hpp"
#include "storage/os/process.hpp"

namespace spate::storage {
namespace {

using LocalMemory = std::unique_ptr<void, decltype(&LocalFree)>;

[[noreturn]] void throw_identity_failure() {
  throw std::system_error(static_cast<int>(GetLastError()), std::system_category(),
                          "cannot identify this user");
}

PSID this_user() {
  struct UserToken {
    TOKEN_USER user;
    std::array<std::byte, SECURITY_MAX_SID_SIZE> room;
  };
  static const std::unique_ptr<UserToken> known = [] {
    auto read = std::make_unique<UserToken>();
    HANDLE handle = nullptr;
    if (OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &handle) == 0) throw_identity_failure();
    const Descriptor token = own_handle(handle);
    DWORD size = 0;
    if (GetTokenInformation(handle, TokenUser, read.get(), sizeof *read, &size) == 0)
      throw_identity_failure();
    return read;
  }();
  return known->user.User.Sid;
}

LocalMemory make_owner_only(const std::string& inheritance) {
  char* text = nullptr;
  if (ConvertSidToStringSidA(this_user(), &text) == 0) throw_identity_failure();
  const LocalMemory text_owner(text, LocalFree);
  const std::string rules = std::string("O:") + text + "D:P(A;" + inheritance + ";FA;;;" + text + ")";
  PSECURITY_DESCRIPTOR made = nullptr;
  if (ConvertStringSecurityDescriptorToSecurityDescriptorA(rules.c_str(), SDDL_REVISION_1, &made, nullptr) ==
      0)
    throw_identity_failure();
  return {made, LocalFree};
}

/// A file's owner and list. Both are null if they cannot be read.
struct Security {
  explicit Security(int descriptor) {
    PSECURITY_DESCRIPTOR read = nullptr;
    error = GetSecurityInfo(handle_of(descriptor), SE_KERNEL_OBJECT,
                            OWNER_SECURITY_INFORMATION | DACL_SECURITY_INFORMATION, &owner, nullptr, &list,
                            nullptr, &read);
    whole.reset(read);
  }

  [[nodiscard]] std::vector<ACCESS_ALLOWED_ACE*> entries() const {
    std::vector<ACCESS_ALLOWED_ACE*> all;
    void* entry = nullptr;
    for (DWORD index = 0; list != nullptr && GetAce(list, index, &entry) != 0; ++index)
      all.push_back(static_cast<ACCESS_ALLOWED_ACE*>(entry));
    return all;
  }

  DWORD error = ERROR_SUCCESS;
  PSID owner = nullptr;
  PACL list = nullptr;
  LocalMemory whole{nullptr, LocalFree};
};

bool is_inherited(const ACCESS_ALLOWED_ACE* entry) { return (entry->Header.AceFlags & INHERITED_ACE) != 0; }

bool admits_only_us(ACCESS_ALLOWED_ACE* entry) {
  if (entry->Header.AceType == ACCESS_DENIED_ACE_TYPE) return true;
  return entry->Header.AceType == ACCESS_ALLOWED_ACE_TYPE && !is_inherited(entry) &&
         (EqualSid(&entry->SidStart, this_user()) != 0 ||
          IsWellKnownSid(&entry->SidStart, WinLocalSystemSid) != 0);
}

UserId user_id_of(PSID user) {
  if (user == nullptr) return kAnotherUser;
  if (EqualSid(user, this_user()) != 0) return kThisUser;
  const bool is_system =
      IsWellKnownSid(user, WinBuiltinAdministratorsSid) != 0 || IsWellKnownSid(user, WinLocalSystemSid) != 0;
  return is_system ? kSuperuser : kAnotherUser;
}

}  // namespace

PSECURITY_DESCRIPTOR owner_only_security(bool is_folder) {
  static const LocalMemory for_file = make_owner_only("");
  static const LocalMemory for_folder = make_owner_only("OICI");
  return (is_folder ? for_folder : for_file).get();
}

Ownership ownership_of(int descriptor) {
  const Security security(descriptor);
  // A file without a list, as on FAT, admits everybody.
  return {user_id_of(security.owner),
          security.list != nullptr && std::ranges::all_of(security.entries(), admits_only_us)};
}

SystemResult<> copy_access_list(int from, int to) {
  const Security security(from);
  if (security.error != ERROR_SUCCESS) return system_failure(errno_of(security.error));
  if (security.list == nullptr) return {};
  return reopen(to, WRITE_DAC).and_then([&](const Descriptor& file) {
    return check_windows(
        SetKernelObjectSecurity(handle_of(file.get()), DACL_SECURITY_INFORMATION, security.whole.get()));
  });
}

void inherit_access_again(int descriptor) {
  const SystemResult<Descriptor> file = reopen(descriptor, READ_CONTROL | WRITE_DAC);
  if (!file) return;
  const Security security(file->get());
  if (std::ranges::none_of(security.entries(), is_inherited)) return;
  SetSecurityInfo(handle_of(file->get()), SE_FILE_OBJECT,
                  DACL_SECURITY_INFORMATION | UNPROTECTED_DACL_SECURITY_INFORMATION, nullptr, nullptr,
                  security.list, nullptr);
}

}  // namespace spate::storage
