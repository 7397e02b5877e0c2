// Access control lists, in the two forms that Spate uses: inherited from the folder, or for the owner alone.
#pragma once

#include "storage/os/native_windows.hpp"

namespace spate::storage {

/// The UserId of this process's user. Administrators and the system are kSuperuser.
inline constexpr UserId kThisUser = 1;
inline constexpr UserId kAnotherUser = 2;

/// Gives this user, and nobody else, all rights. A folder passes that on to what is made in it. The result
/// lasts as long as the process.
[[nodiscard]] PSECURITY_DESCRIPTOR owner_only_security(bool is_folder);

struct Ownership {
  UserId owner = kAnotherUser;
  /// Its own list, and not an inherited one, admits only this user and the system.
  bool is_private = false;
};

/// `descriptor` is a file, a folder or a pipe that is open with READ_CONTROL.
[[nodiscard]] Ownership ownership_of(int descriptor);

/// Gives `to` the access control list of `from`.
[[nodiscard]] SystemResult<> copy_access_list(int from, int to);

/// A rename keeps what a file inherited from its old folder. This replaces that with what the new folder
/// gives, as Explorer does after a move. If it fails, the file keeps the old rights.
void inherit_access_again(int descriptor);

}  // namespace spate::storage
