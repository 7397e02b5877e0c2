#include "gui/text/version_words.hpp"

#include <QLocale>

#include "gui/client/records.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

QString VersionWords::status(const Share& share) {
  if (!share.version) return {};
  const VersionInfo& version = *share.version;
  if (!version.problem.isEmpty())
    return share.is_published() ? tr("No new version was made") : tr("The update has failed");
  if (share.phase == Phase::kFetching && version.arriving > 0 && share.stall.isEmpty() && !share.fraction)
    return tr("Fetching version %L1").arg(version.arriving);
  if (share.phase != Phase::kSeeding) return {};
  if (share.is_published() && share.edits() > 0) return tr("Changes to publish");
  return version.number > 0 ? tr("Seeding version %L1").arg(version.number) : tr("Seeding");
}

QString VersionWords::summary(const Share& share) {
  if (!share.version) return tr("None: this link always leads to the same files");
  const VersionInfo& version = *share.version;
  const QString held = version.number > 0
                           ? tr("%L1, published on %2.").arg(version.number).arg(Units::date(version.time))
                           : tr("Not known yet.");
  if (share.is_published()) {
    return held + ' ' +
           (version.is_automatic ? tr("Changes are published automatically.")
                                 : tr("Changes are published when you say so."));
  }
  return held + ' ' + (version.is_automatic ? tr("Updates are followed.") : tr("Updates are not followed."));
}

QString VersionWords::explanation(const Share& share) {
  const VersionInfo& version = *share.version;
  if (!version.problem.isEmpty()) {
    return (share.is_published() ? tr("No new version was made. The last one is still served.")
                                 : tr("The update could not be applied, and will be tried again.")) +
           '\n' + Wording::sentence(version.problem);
  }
  if (!share.is_published()) return kept_edits(share);
  return version.is_automatic
             ? tr("The files have changed. A new version is published once they have settled.")
             : tr("The files have changed. Publish a new version, and everyone who follows the link gets "
                  "it.");
}

QString VersionWords::kept_edits(const Share& share) {
  constexpr qsizetype kMostShown = 3;
  QStringList names;
  for (const QString& path : share.version->kept_edits.mid(0, kMostShown))
    names.append(Wording::shorten(path.contains('/') ? path.section('/', 1) : path));
  if (names.isEmpty()) return tr("You have changed files here. Updates keep your edits.");
  if (share.edits() > names.size()) names.append(tr("%L1 more").arg(share.edits() - names.size()));
  return tr("Your edits were kept, so these files are not the publisher's: %1.")
      .arg(QLocale().createSeparatedList(names));
}

QString VersionWords::announcement(const Share& share) {
  const QString name = Wording::short_name(share);
  const QString number = Units::number(share.version->number);
  if (share.is_published()) return tr("Version %1 of “%2” is published.").arg(number, name);
  QString text = tr("“%1” has been updated to version %2.").arg(name, number);
  if (share.reused > 0)
    text += ' ' + tr("%1 of %2 was reused.").arg(Units::size(share.reused), Units::size(share.size));
  if (share.version->kept_edit_count > 0) text += ' ' + tr("Your edits were kept.");
  return text;
}

bool VersionWords::is_explained(const QString& notice) {
  return notice.startsWith(u"kept your edits to ") || notice.startsWith(u"kept what you added: ") ||
         notice.endsWith(u"publish again to make a new version");
}

}  // namespace spate::gui
