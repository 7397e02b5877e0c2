#include "gui/dialogs/fetch_options.hpp"

#include <QCheckBox>
#include <QFormLayout>
#include <QJsonArray>
#include <QJsonObject>
#include <QLineEdit>
#include <QSpinBox>
#include <QToolButton>

#include "gui/dialogs/folder_field.hpp"

namespace spate::gui {

FetchOptions::FetchOptions(bool is_local)
    : sequential_(new QCheckBox(tr("In &order"))),
      paused_(new QCheckBox(tr("Start &paused"))),
      follow_(new QCheckBox(tr("Follow updat&es"))),
      name_(new QLineEdit),
      reuse_(new FolderField(tr("Folder to reuse"), is_local)),
      web_seeds_(new QLineEdit),
      group_(new QLineEdit),
      no_times_(new QCheckBox(tr("Give the files today's &date"))),
      mirror_(new QCheckBox(tr("Keep no files, and be a &mirror of"))),
      percent_(new QSpinBox) {
  sequential_->setToolTip(tr("Fetch the blocks in order, so that a player can start early."));
  follow_->setToolTip(tr("Fetch each new version that is published. Files that you edit are kept."));
  follow_->setChecked(true);
  follow_->hide();
  QWidget* folded = make_folded_part();
  auto* more = new QToolButton;
  more->setText(tr("More Options"));
  more->setCheckable(true);
  more->setAutoRaise(true);
  more->setArrowType(Qt::RightArrow);
  more->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  auto* row = new QHBoxLayout;
  row->setSpacing(18);
  row->addWidget(sequential_);
  row->addWidget(paused_);
  row->addWidget(follow_);
  row->addStretch();
  row->addWidget(more);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->addLayout(row);
  column->addWidget(folded);
  folded->hide();

  connect(more, &QToolButton::toggled, this, [more, folded](bool is_open) {
    more->setArrowType(is_open ? Qt::DownArrow : Qt::RightArrow);
    folded->setVisible(is_open);
  });
  connect(name_, &QLineEdit::textChanged, this, &FetchOptions::changed);
  connect(mirror_, &QCheckBox::toggled, this, [this](bool is_mirror) {
    percent_->setEnabled(is_mirror);
    for (QWidget* part :
         std::initializer_list<QWidget*>{sequential_, name_, reuse_, web_seeds_, group_, no_times_})
      part->setDisabled(is_mirror);
    Q_EMIT changed();
  });
}

QWidget* FetchOptions::make_folded_part() {
  name_->setAccessibleName(tr("Name to save under"));
  name_->setPlaceholderText(tr("The share's own name"));
  reuse_->edit().setPlaceholderText(tr("A folder with an older copy, so that only what differs is fetched"));
  web_seeds_->setAccessibleName(tr("Web seed"));
  web_seeds_->setPlaceholderText(tr("A web address that has the same files"));
  group_->setAccessibleName(tr("Broadcast group"));
  group_->setPlaceholderText(tr("Such as %1").arg("239.74.0.1:7400"));
  mirror_->setToolTip(
      tr("Keep this much of each block, and serve it. Mirrors that add up to a little over 100% hold the "
         "whole share."));
  percent_->setAccessibleName(tr("Percentage to mirror"));
  percent_->setRange(1, 100);
  percent_->setValue(26);
  percent_->setSuffix(locale().percent());
  percent_->setEnabled(false);
  auto* last_row = new QHBoxLayout;
  last_row->addWidget(no_times_);
  last_row->addSpacing(12);
  last_row->addWidget(mirror_);
  last_row->addWidget(percent_);
  last_row->addStretch();
  auto* part = new QWidget;
  auto* form = new QFormLayout(part);
  form->setContentsMargins({});
  form->addRow(tr("Save under the &name:"), name_);
  form->addRow(tr("&Reuse files in:"), reuse_);
  form->addRow(tr("&Web seed:"), web_seeds_);
  form->addRow(tr("Broadcast &group:"), group_);
  form->addRow(last_row);
  return part;
}

void FetchOptions::set_published(bool is_published) { follow_->setVisible(is_published); }

bool FetchOptions::is_mirror() const { return mirror_->isChecked(); }

QString FetchOptions::name() const { return name_->text().trimmed(); }

void FetchOptions::add_to(QJsonObject& parameters) const {
  parameters["paused"] = paused_->isChecked();
  if (!follow_->isHidden()) parameters["follow"] = follow_->isChecked();
  if (is_mirror()) {
    parameters["fraction"] = percent_->value() / 100.0;
    return;
  }
  parameters["sequential"] = sequential_->isChecked();
  if (!name().isEmpty()) parameters["as"] = name();
  if (const QStringList urls = web_seeds_->text().split(' ', Qt::SkipEmptyParts); !urls.isEmpty())
    parameters["web_seeds"] = QJsonArray::fromStringList(urls);
  if (const QString group = group_->text().trimmed(); !group.isEmpty()) parameters["group"] = group;
  if (!reuse_->path().isEmpty()) parameters["reuse"] = QJsonArray{reuse_->path()};
  if (no_times_->isChecked()) parameters["no_times"] = true;
}

}  // namespace spate::gui
