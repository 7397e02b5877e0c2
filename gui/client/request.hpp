// A link, a short code or a path that the user has given to the app, as an argument, by a drop or from the
// clipboard.
#pragma once

#include <QByteArrayList>
#include <vector>

class QDropEvent;
class QMimeData;

namespace spate::gui {

struct Request {
  enum class Kind { kLink, kPath };

  Kind kind = Kind::kLink;
  QByteArray
      bytes;  ///< Bytes, since a path need not be UTF-8. A link may be a short code, and is not yet checked.
  friend bool operator==(const Request&, const Request&) = default;
};

/// Accepts a link, a short code, a `file:` URL or a path. A relative path is resolved against `folder`.
[[nodiscard]] Request request_from_argument(const QByteArray& argument, const QByteArray& folder);

/// Returns the files in `contents`, or else its links or its short code. The result is empty if it holds
/// none.
[[nodiscard]] std::vector<Request> requests_from(const QMimeData& contents);
/// Cuts a text into its links.
[[nodiscard]] QStringList links_in(const QString& text);

[[nodiscard]] QByteArrayList dropped_paths(const QDropEvent& event);
/// Accepts a drag or a drop if it is `wanted`, but only ever as a copy. After a move, the file manager would
/// delete the shared files, and Qt proposes one whenever Shift is down.
void accept_as_copy(QDropEvent& event, bool wanted);

}  // namespace spate::gui
