// The texts about the versions of a share that is published from here, or fetched by a published link.
#pragma once

#include <QCoreApplication>
#include <QString>

namespace spate::gui {

struct Share;

class VersionWords {
  Q_DECLARE_TR_FUNCTIONS(VersionWords)

 public:
  /// A few words for the list of shares. Empty if the usual ones will do.
  [[nodiscard]] static QString status(const Share& share);
  /// The version, its time, and whether later ones come by themselves. It takes any share.
  [[nodiscard]] static QString summary(const Share& share);
  /// Explains the user's edits, or the problem with a version. The share must have such news.
  [[nodiscard]] static QString explanation(const Share& share);
  /// Tells that the share has just got a new version.
  [[nodiscard]] static QString announcement(const Share& share);
  /// Whether a notice of the daemon's only says what explanation() does, in English and as a warning.
  [[nodiscard]] static bool is_explained(const QString& notice);

 private:
  [[nodiscard]] static QString kept_edits(const Share& share);
};

}  // namespace spate::gui
