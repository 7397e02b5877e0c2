// The result type in which all layers above the codec return expected failures.
#pragma once

#include <string>
#include <tl/expected.hpp>
#include <utility>

namespace spate {

struct Error {
  /// What went wrong. Code decides by the kind and never by the message, and code that rewords a message
  /// keeps its kind. Each front end chooses its own advice to the user from the kind.
  enum class Kind {
    kFailed,     ///< The request made sense but could not be met, and no other kind fits.
    kUsage,      ///< The request itself is wrong, such as a damaged link.
    kCancelled,  ///< The caller asked for the work to stop.
    kChanged,    ///< A file no longer holds the bytes that its manifest promises.

    kNotFound,
    kNameTaken,
    kPermissionDenied,  ///< Also for a read-only file system.
    kNoSpace,           ///< A disk is full, or a quota is used up.
    kInUse,             ///< Another process holds the lock.
    kPortInUse,         ///< Another socket is bound to a multicast group's port.
    kCorrupt,           ///< A share's head or manifest is malformed.
    kIo,                ///< Any other failure of a system call.

    kLinksSkipped,  ///< A share leaves out symbolic links that lead outside it, which it could follow.

    // A download cannot give an entry its name.
    kWouldOverwrite,     ///< A different file has the name, and overwriting was not allowed.
    kInTheWay,           ///< Something that Spate never replaces has the name, such as a folder with files.
    kOwnedByOtherUser,   ///< The file to replace belongs to another user.
    kAppearedMeanwhile,  ///< Something took the name while the download ran.

    // The state folder cannot be used.
    kNoStateFolder,  ///< The environment does not say where it is.
    kLeftoverInUse,  ///< What was to be cleaned up belongs to a running download or mirror.
    kCatalogFull,    ///< The disk that holds the daemon's catalog is full.
    kCorruptDownloadDatabase,
    kCorruptMirrorDatabase,
    kCorruptCatalog,

    // A newer version of Spate wrote it, in a format that this version cannot read.
    kNewerShare,
    kNewerDownloadDatabase,
    kNewerMirrorDatabase,
    kNewerCatalog,
  };

  /// One line for the user that names the thing and the cause: lower case, no full stop.
  std::string message;
  Kind kind = Kind::kFailed;
};

template <typename T = void>
using Result = tl::expected<T, Error>;

[[nodiscard]] inline tl::unexpected<Error> fail(Error error) {
  return tl::unexpected<Error>(std::move(error));
}

[[nodiscard]] inline tl::unexpected<Error> fail(std::string message,
                                                Error::Kind kind = Error::Kind::kFailed) {
  return fail(Error{std::move(message), kind});
}

}  // namespace spate
