// Loads the translations for the user's languages.
#pragma once

#include <QStringList>

class QLocale;
class QObject;

namespace spate::gui {

/// Returns `spate/translations` in the user's data folder, in that of the program's install prefix, and in
/// the system's, and then the folder of the translations that are built in.
[[nodiscard]] QStringList translation_folders();

/// Installs `spate_LANGUAGE.qm` for the first of the locale's languages that has one, unless English comes
/// before it, together with Qt's own translation. They last as long as `owner`. Returns whether one was
/// found.
bool install_translations(const QLocale& locale, const QStringList& folders, QObject& owner);

}  // namespace spate::gui
