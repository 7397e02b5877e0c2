#include "gui/dialogs/settings_dialog.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QJsonArray>
#include <QLabel>
#include <QScrollArea>
#include <QTabWidget>
#include <array>

#include "gui/client/connection.hpp"
#include "gui/look/labels.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

QLayout* with_hint(QWidget* editor, const QString& hint) {
  auto* column = new QVBoxLayout;
  column->setSpacing(2);
  column->addWidget(editor);
  if (hint.isEmpty()) return column;
  QLabel* words = muted_label(hint);
  words->setWordWrap(false);  // A form gives a wrapping label more height than it needs.
  column->addWidget(words);
  return column;
}

/// Disables the fields `dependents` while the switch `name` is off.
void tie_to_switch(const QWidget& dialog, const char* name, std::initializer_list<const char*> dependents) {
  const auto* main_switch = dialog.findChild<QCheckBox*>(name);
  for (const char* dependent : dependents) {
    auto* field = dialog.findChild<QWidget*>(dependent);
    if (main_switch == nullptr || field == nullptr || !field->isEnabled()) continue;
    field->setEnabled(main_switch->isChecked());
    QObject::connect(main_switch, &QCheckBox::toggled, field, &QWidget::setEnabled);
  }
}

}  // namespace

SettingsDialog::SettingsDialog(QWidget* parent, Connection& connection, Preferences& preferences)
    : QDialog(parent),
      connection_(connection),
      preferences_(preferences),
      pages_(new QTabWidget),
      banner_(new Banner(tr("What is wrong with the settings"))),
      theme_(new QComboBox) {
  setWindowTitle(connection.is_remote() && connection.is_open()
                     ? tr("Settings of %1").arg(connection.info().host)
                     : tr("Settings"));
  pages_->setAccessibleName(tr("Settings"));
  auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
  connect(buttons, &QDialogButtonBox::accepted, this, &SettingsDialog::save);
  connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
  auto* column = new QVBoxLayout(this);
  column->addWidget(pages_, 1);
  column->addWidget(banner_);
  column->addWidget(buttons);
  resize(96 * fontMetrics().horizontalAdvance('0'), 33 * fontMetrics().height());

  add_preferences();
  connection.rpc().call("settings", {}, this, [this](const Reply& reply) {
    if (reply) return add_settings(*reply);
    banner_->say(Tone::kWarning,
                 tr("The daemon's settings cannot be shown. %1").arg(Wording::sentence(reply.error())));
  });
}

QFormLayout* SettingsDialog::add_page(const QString& title) {
  auto* page = new QWidget;
  auto* form = new QFormLayout(page);
  form->setContentsMargins(16, 16, 16, 16);
  form->setVerticalSpacing(10);
  form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
  auto* scroller = new QScrollArea;
  scroller->setWidget(page);
  scroller->setWidgetResizable(true);
  scroller->setFrameShape(QFrame::NoFrame);
  scroller->setFocusPolicy(Qt::NoFocus);
  page->setAutoFillBackground(false);
  scroller->viewport()->setAutoFillBackground(false);
  pages_->addTab(scroller, title);
  return form;
}

void SettingsDialog::add_preferences() {
  QFormLayout* form = add_page(tr("General"));
  theme_->setAccessibleName(tr("Colours"));
  theme_->addItems({tr("As the desktop"), tr("Light"), tr("Dark")});
  theme_->setCurrentIndex(static_cast<int>(preferences_.theme()));
  form->addRow(tr("&Colours:"), theme_);
  const auto add_switch = [&](Preferences::Switch which, const QString& label, const QString& hint = {}) {
    auto* box = new QCheckBox(label);
    box->setChecked(preferences_.is_on(which));
    switches_.emplace_back(which, box);
    form->addRow(QString(), with_hint(box, hint));
  };
  add_switch(Preferences::Switch::kTrayIcon, tr("Stay in the &tray when the window is closed"));
  add_switch(Preferences::Switch::kNotify, tr("&Notify me when a download is complete"));
  add_switch(Preferences::Switch::kRemindOfDaemon, tr("&Remind me on quitting that a daemon carries on"));
  add_switch(Preferences::Switch::kPrivateLinks, tr("Make new shares &private"),
             tr("Otherwise whoever shares the same content gets the same link, and helps to serve it."));
}

void SettingsDialog::add_settings(const QJsonObject& settings) {
  const QJsonObject values = settings[u"values"].toObject();
  const QJsonArray fixed = settings[u"fixed"].toArray();
  const std::array forms{add_page(tr("Transfers")), add_page(tr("Schedule")), add_page(tr("Network")),
                         add_page(tr("Relays")), add_page(tr("Advanced"))};
  for (const SettingSpec& spec : SettingField::specs()) {
    if (!values.contains(spec.name)) continue;  // An older daemon lacks this setting.
    QWidget* editor = fields_.emplace_back(spec, values[spec.name], !connection_.is_remote()).widget();
    QFormLayout* form = forms[static_cast<std::size_t>(spec.page)];
    editor->setEnabled(!fixed.contains(spec.name));
    if (spec.kind == SettingSpec::Kind::kSchedule) {
      form->addRow(editor);
      continue;
    }
    auto* label = new QLabel(qobject_cast<QCheckBox*>(editor) == nullptr ? spec.label : QString());
    label->setBuddy(editor);
    form->addRow(
        label,
        with_hint(editor, editor->isEnabled() ? spec.hint : tr("A flag on the command line has set this.")));
  }
  tie_to_switch(*this, "discovery", {"local_discovery", "dht", "port_mapping"});
  tie_to_switch(*this, "relay", {"list_relay", "relay_rate"});
  for (QFormLayout* form : forms) {
    if (form->rowCount() == 0) pages_->removeTab(page_of(*form->parentWidget()));
  }
  QLabel* file = muted_label(Wording::breakable(connection_.info().settings_file));
  file->setTextInteractionFlags(Qt::TextSelectableByMouse);
  file->setMinimumWidth(1);
  forms.back()->addRow(plain_label(tr("Settings file:")), file);
}

void SettingsDialog::save() {
  QJsonObject changes;
  for (const SettingField& field : fields_) {
    if (const QString problem = field.problem(); !problem.isEmpty()) {
      point_at(field);
      return banner_->say(Tone::kBad, tr("Nothing was changed. %1").arg(problem));
    }
    if (field.is_changed()) changes.insert(field.name(), field.value());
  }
  if (changes.isEmpty()) return save_preferences();
  connection_.rpc().call("configure", {{"values", changes}}, this, [this](const Reply& reply) {
    if (reply) return save_preferences();
    show_refusal(reply.error());
  });
}

void SettingsDialog::save_preferences() {
  preferences_.set_theme(static_cast<Theme>(theme_->currentIndex()));
  for (const auto& [which, box] : switches_) preferences_.set(which, box->isChecked());
  accept();
}

void SettingsDialog::show_refusal(const QString& message) {
  banner_->say(Tone::kBad,
               tr("Nothing was changed. %1").arg(Wording::sentence(SettingField::with_labels(message))));
  for (const SettingField& field : fields_) {
    if (field.is_changed() && message.contains(field.name())) return point_at(field);
  }
}

int SettingsDialog::page_of(const QWidget& widget) const {
  int page = 0;
  while (page + 1 < pages_->count() && !pages_->widget(page)->isAncestorOf(&widget)) ++page;
  return page;
}

void SettingsDialog::point_at(const SettingField& field) {
  pages_->setCurrentIndex(page_of(*field.widget()));
  field.widget()->setFocus();
}

}  // namespace spate::gui
