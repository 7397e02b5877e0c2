#include "gui/dialogs/link_dialog.hpp"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QLabel>
#include <QProgressBar>
#include <QTabWidget>

#include "gui/client/connection.hpp"
#include "gui/dialogs/browser_page.hpp"
#include "gui/dialogs/code_page.hpp"
#include "gui/look/labels.hpp"
#include "gui/models/share_model.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

LinkDialog::LinkDialog(QWidget* parent, Connection& connection, const ShareModel& shares, ShareKey key)
    : QDialog(parent),
      shares_(shares),
      key_(key),
      name_(elided_heading(1.25)),
      waiting_(muted_label()),
      follows_(muted_label(tr("The link stays the same, and leads to the newest version."))),
      hashing_(new QProgressBar),
      pages_(new QTabWidget),
      link_(new AddressPanel(tr("Link"), tr("The link as a QR code"), tr("&Copy Link"))),
      code_(new CodePage(connection.codes())),
      browser_(new BrowserPage(connection.rpc())),
      problem_banner_(new Banner(tr("What is wrong with the share"))) {
  setWindowTitle(tr("Link"));
  hashing_->setAccessibleName(tr("Reading the files"));
  hashing_->setRange(0, 1000);
  link_->add_above(muted_label(
      tr("Whoever has this link can fetch it, for as long as you or another peer keeps Spate running.")));
  link_->add_above(follows_);
  pages_->setAccessibleName(tr("Ways to pass it on"));
  pages_->addTab(link_, tr("Link"));
  pages_->addTab(code_, tr("Short Code"));
  pages_->addTab(browser_, tr("Browser"));

  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(16, 16, 16, 16);
  column->setSpacing(8);
  for (QWidget* part :
       std::initializer_list<QWidget*>{name_, waiting_, hashing_, pages_, problem_banner_, buttons})
    column->addWidget(part, part == pages_ ? 1 : 0);
  resize(92 * fontMetrics().horizontalAdvance('0'), 23 * fontMetrics().height());

  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  connect(&shares, &ShareModel::updated, this, &LinkDialog::refresh);
  refresh();
}

void LinkDialog::set_share(ShareKey key) {
  key_ = key;
  refresh();
}

void LinkDialog::show_code(bool request) {
  pages_->setCurrentWidget(code_);
  if (request) code_->request_when_ready();
}

void LinkDialog::refresh() {
  const Share* share = shares_.find(key_);
  pages_->setEnabled(share != nullptr);
  if (share == nullptr)
    return problem_banner_->say(Tone::kWarning, tr("This share is no longer in the list."));
  const bool has_link = !share->link.isEmpty();
  const bool is_hashing = !has_link && share->phase == Phase::kHashing;
  name_->setText(Wording::name(*share));
  waiting_->setText(is_hashing ? tr("Reading the files: %1 of %2. The link appears when that is done.")
                                     .arg(Units::size(share->done), Units::size(share->size))
                               : tr("There is no link yet."));
  waiting_->setHidden(has_link);
  follows_->setVisible(share->version.has_value());
  hashing_->setVisible(is_hashing);
  hashing_->setValue(static_cast<int>(share->progress() * hashing_->maximum()));
  problem_banner_->say(share->phase == Phase::kFailed ? Tone::kBad : Tone::kWarning,
                       share->phase == Phase::kPaused ? tr("It is paused, so nobody can fetch it from you.")
                       : share->stall.isEmpty()       ? Wording::explanation(*share)
                                                      : QString());
  browser_->set_share(*share);
  code_->set_share(*share);
  link_->set_address(share->link);
}

}  // namespace spate::gui
