#include "gui/details/info_tab.hpp"

#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include "gui/client/records.hpp"
#include "gui/look/labels.hpp"
#include "gui/text/units.hpp"
#include "gui/text/version_words.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

InfoTab::InfoTab() {
  const std::array titles{tr("Path"), tr("Link"),   tr("Version"),  tr("Id"),
                          tr("Size"), tr("Health"), tr("Received"), tr("Reused"),
                          tr("Sent"), tr("Added"),  tr("Origin"),   tr("Own limits")};
  auto* page = new QWidget;
  auto* form = new QFormLayout(page);
  form->setContentsMargins(14, 12, 14, 10);
  form->setHorizontalSpacing(18);
  form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
  for (std::size_t row = 0; row < values_.size(); ++row) {
    // Unlike a label, this can be reached and copied with the keyboard, and scrolls if it is long.
    values_[row] = new QLineEdit;
    values_[row]->setReadOnly(true);
    values_[row]->setFrame(false);
    values_[row]->setAccessibleName(titles[row]);
    QLabel* title = muted_label(titles[row]);
    title->setWordWrap(false);
    form->addRow(title, values_[row]);
  }
  setWidget(page);
  setWidgetResizable(true);
  setFrameShape(QFrame::NoFrame);
  setBackgroundRole(QPalette::Base);
  setAccessibleName(tr("About the share"));
}

void InfoTab::set_share(const Share& share) {
  const std::array texts{
      share.fraction
          ? tr("None: it is a mirror, which keeps %1 of each block").arg(Units::percent(*share.fraction))
          : share.path,
      share.link,
      VersionWords::summary(share),
      share.id,
      share.name.isEmpty() ? tr("Not known yet")
                           : tr("%1 of %2").arg(Units::size(share.done), Units::size(share.size)),
      share.copies ? tr("Copies online: %1, counted by the rarest block").arg(Units::ratio(*share.copies))
                   : tr("Not known"),
      Units::size(share.received),
      share.reused > 0 ? tr("%1 was already here, and was not fetched").arg(Units::size(share.reused))
                       : tr("Nothing"),
      tr("%1, a ratio of %2").arg(Units::size(share.sent), Units::ratio(share.ratio)),
      Units::date(share.added),
      share.shared_from_here ? tr("Shared from here") : tr("Fetched by its link"),
      share.limits.is_on() ? Wording::limits(share.limits) : tr("None")};
  for (std::size_t row = 0; row < values_.size(); ++row) {
    if (values_[row]->text() == texts[row]) continue;  // Setting it again would clear the user's selection.
    values_[row]->setText(texts[row]);
    values_[row]->setCursorPosition(0);
  }
}

}  // namespace spate::gui
