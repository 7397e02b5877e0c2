#include "gui/launch/translations.hpp"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QStandardPaths>
#include <QTranslator>
#include <algorithm>
#include <array>

namespace spate::gui {

// Qt's own translations are a separate package, and every dialog has these buttons, and the menus these keys.
[[maybe_unused]] constexpr std::array kStandardButtons{QT_TRANSLATE_NOOP("QPlatformTheme", "OK"),
                                                       QT_TRANSLATE_NOOP("QPlatformTheme", "Cancel"),
                                                       QT_TRANSLATE_NOOP("QPlatformTheme", "Close")};
[[maybe_unused]] constexpr std::array kKeyNames{QT_TRANSLATE_NOOP("QShortcut", "Ctrl"),
                                                QT_TRANSLATE_NOOP("QShortcut", "Shift"),
                                                QT_TRANSLATE_NOOP("QShortcut", "Del")};

QStringList translation_folders() {
  QStringList folders = QStandardPaths::standardLocations(QStandardPaths::GenericDataLocation);
  folders.insert(std::min<qsizetype>(1, folders.size()),
                 QCoreApplication::applicationDirPath() + "/" SPATE_DATA_FROM_BIN);
  for (QString& folder : folders) folder += "/spate/translations";
  return folders << ":/translations";
}

bool install_translations(const QLocale& locale, const QStringList& folders, QObject& owner) {
  auto* ours = new QTranslator(&owner);
  QString found;
  for (QString language : locale.uiLanguages()) {
    language.replace('-', '_');
    // This tries spate_de_AT.qm, and then spate_de.qm.
    const auto loads = [&](const QString& folder) { return ours->load("spate_" + language, folder); };
    if (std::ranges::any_of(folders, loads)) found = language;
    if (!found.isEmpty() || QLocale(language).language() == QLocale::English) break;
  }
  if (found.isEmpty()) return false;
  // Qt's translation is installed only together with ours. Alone, it would put the standard buttons in one
  // language and the text around them in another.
  auto* qt = new QTranslator(&owner);
  if (qt->load("qtbase_" + found, QLibraryInfo::path(QLibraryInfo::TranslationsPath))) {
    QCoreApplication::installTranslator(qt);
  }
  return QCoreApplication::installTranslator(ours);
}

}  // namespace spate::gui
