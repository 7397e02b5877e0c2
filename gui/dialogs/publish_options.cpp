#include "gui/dialogs/publish_options.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QJsonObject>
#include <QLabel>
#include <QPushButton>

#include "gui/dialogs/prompts.hpp"
#include "gui/look/labels.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

PublishOptions::PublishOptions(const QJsonObject& order, bool is_local)
    : publish_(new QCheckBox(tr("The link follows &changes"))),
      watch_(new QCheckBox(tr("Publish them a&utomatically"))),
      key_button_(plain_button({}, this, [this, is_local] { choose_key(is_local); })),
      note_(muted_label()),
      key_file_(order[u"key_file"].toString()) {
  publish_->setChecked(order[u"publish"].toBool());
  watch_->setChecked(order[u"watch"].toBool());
  key_button_->setToolTip(tr("Go on with a link that was published on another computer."));
  auto* grid = new QGridLayout(this);
  grid->setContentsMargins({});
  grid->addWidget(publish_, 0, 0);
  grid->addWidget(watch_, 1, 0);
  grid->addWidget(key_button_, 0, 1, 2, 1);
  grid->addWidget(note_, 2, 0, 1, 2);
  grid->setColumnStretch(0, 1);
  connect(publish_, &QCheckBox::toggled, this, &PublishOptions::toggled);
  connect(publish_, &QCheckBox::toggled, this, &PublishOptions::refresh);
  refresh();
}

void PublishOptions::set_links(int count, bool have_one_path_each) {
  link_count_ = count;
  is_possible_ = have_one_path_each;
  refresh();
}

bool PublishOptions::is_on() const { return is_possible_ && publish_->isChecked(); }

void PublishOptions::add_to(QJsonObject& parameters) const {
  if (!is_on()) return;
  parameters["publish"] = true;
  parameters["watch"] = watch_->isChecked();
  if (can_take_key() && !key_file_.isEmpty()) parameters["key_file"] = key_file_;
}

void PublishOptions::choose_key(bool is_local) {
  if (!key_file_.isEmpty()) {
    key_file_.clear();
    return refresh();
  }
  ask_for_path(window(), tr("Import a Key"), {.is_local = is_local, .is_folder = false},
               [this](const QString& file) {
                 key_file_ = file;
                 refresh();
               });
}

void PublishOptions::refresh() {
  publish_->setEnabled(is_possible_);
  watch_->setEnabled(is_on());
  key_button_->setEnabled(can_take_key());
  key_button_->setText(key_file_.isEmpty() ? tr("Import a &Key…") : tr("Use No &Key"));
  QString note;
  if (!is_possible_) {
    note = tr("Only a link to one file or folder can follow changes.");
  } else if (can_take_key() && !key_file_.isEmpty()) {
    note = tr("These files become the newest version of the link whose key is “%1”.")
               .arg(Wording::shorten(key_file_.section('/', -1)));
  }
  note_->setText(note);
  note_->setHidden(note.isEmpty());
}

}  // namespace spate::gui
