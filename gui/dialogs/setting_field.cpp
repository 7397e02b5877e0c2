#include "gui/dialogs/setting_field.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QJsonArray>
#include <QLineEdit>
#include <QRegularExpression>

#include "gui/dialogs/folder_field.hpp"
#include "gui/dialogs/quantity_field.hpp"
#include "gui/dialogs/schedule_editor.hpp"

namespace spate::gui {

// A Chinese label ends in its accelerator, as in "保存到(&S)：".
QString SettingSpec::title() const {
  static const QRegularExpression marks(R"(\(&.\)|&|[:：]$)");
  return QString(label).remove(marks);
}

QString SettingField::with_labels(QString message) {
  for (const SettingSpec& spec : specs()) {
    // Some keys are ordinary words, and stand for a setting only at the start.
    const QString pattern = spec.name.contains('_') ? R"((?<![\w/'])%1\b)" : "^%1(?=:)";
    message.replace(QRegularExpression(pattern.arg(spec.name)), tr("“%1”").arg(spec.title()));
  }
  return message;
}

std::vector<SettingSpec> SettingField::specs() {
  using Page = SettingSpec::Page;
  using Kind = SettingSpec::Kind;
  return {
      {"download_folder", Page::kTransfers, Kind::kFolder, tr("&Save in:"), tr("The Downloads folder")},
      {"watch_folder", Page::kTransfers, Kind::kFolder, tr("&Watch folder:"), tr("Off"),
       tr("The links in files that are put here are fetched.")},
      {"max_downloads", Page::kTransfers, Kind::kCount, tr("Downloads at &once:"), tr("No limit"),
       tr("The others wait in a queue.")},
      {"down_limit", Page::kTransfers, Kind::kRate, tr("&Download limit:"), tr("No limit")},
      {"up_limit", Page::kTransfers, Kind::kRate, tr("&Upload limit:"), tr("No limit")},
      {"background", Page::kTransfers, Kind::kSwitchUsuallyOff, tr("&Yield to other traffic")},
      {"stop_ratio", Page::kTransfers, Kind::kRatio, tr("Stop seeding at &ratio:"), tr("Never")},
      {"stop_after", Page::kTransfers, Kind::kDuration, tr("Stop seeding &after:"), tr("Never")},
      {"schedule", Page::kSchedule, Kind::kSchedule, tr("Schedule")},
      {"listen", Page::kNetwork, Kind::kText, tr("&Listen on:"),
       tr("All addresses, on port 7474 if it is free"), tr("An address and a port, such as 0.0.0.0:7474.")},
      {"interface", Page::kNetwork, Kind::kText, tr("Only this &interface:"), tr("Any"),
       tr("Such as wg0. Nothing is sent while it is down.")},
      {"discovery", Page::kNetwork, Kind::kSwitchUsuallyOn, tr("&Find peers, and let them find this host")},
      {"local_discovery", Page::kNetwork, Kind::kSwitchUsuallyOn, tr("Look on the local &network")},
      {"dht", Page::kNetwork, Kind::kSwitchUsuallyOn, tr("Look in the Mainline &DHT")},
      {"port_mapping", Page::kNetwork, Kind::kSwitchUsuallyOn, tr("&Ask the router to map a port")},
      {"peers", Page::kAdvanced, Kind::kList, tr("Always try these &peers:"), tr("None"),
       tr("Each as HOST:PORT, with spaces between.")},
      {"visible_nearby",
       Page::kNetwork,
       Kind::kSwitchUsuallyOff,
       tr("Be &visible to nearby devices"),
       {},
       tr("They can offer you files. Nothing is fetched until you accept.")},
      {"device_name", Page::kNetwork, Kind::kText, tr("Name of this d&evice:"), tr("The computer's name")},
      {"use_listed_relays",
       Page::kRelays,
       Kind::kSwitchUsuallyOn,
       tr("&Use public relays when there is no direct way"),
       {},
       tr("A relay sees addresses and amounts, but cannot read the files.")},
      {"via", Page::kRelays, Kind::kList, tr("Be reached &via relays:"), tr("None"),
       tr("Each as HOST:PORT. They go into your links.")},
      {"relay", Page::kRelays, Kind::kSwitchUsuallyOff, tr("Be a &relay for others")},
      {"list_relay",
       Page::kRelays,
       Kind::kSwitchUsuallyOff,
       tr("&List this relay publicly"),
       {},
       tr("Strangers can then find it, and use your bandwidth.")},
      {"relay_rate", Page::kRelays, Kind::kRate, tr("Relay at mos&t:"), tr("The usual limit")},
      {"dht_nodes", Page::kAdvanced, Kind::kList, tr("&DHT nodes:"), tr("The public ones")},
      {"allow_private_web_seeds", Page::kAdvanced, Kind::kSwitchUsuallyOff,
       tr("Let links' &web seeds be on this host or network")},
      {"metrics", Page::kAdvanced, Kind::kText, tr("Prometheus &metrics:"), tr("Off"),
       tr("A port on loopback, or an address and a port.")},
      {"log_level", Page::kAdvanced, Kind::kLogLevel, tr("&Log:")},
  };
}

SettingField::SettingField(const SettingSpec& spec, const QJsonValue& value, bool is_local)
    : name_(spec.name) {
  using Kind = SettingSpec::Kind;
  if (spec.kind == Kind::kSwitchUsuallyOff || spec.kind == Kind::kSwitchUsuallyOn) {
    make_switch(spec, value);
  } else if (spec.kind == Kind::kLogLevel) {
    make_log_level(value);
  } else if (spec.kind == Kind::kSchedule) {
    make_schedule(value);
  } else if (spec.kind == Kind::kRate || spec.kind == Kind::kDuration || spec.kind == Kind::kRatio ||
             spec.kind == Kind::kCount) {
    make_quantity(spec, value);
  } else {
    make_text(spec, value, is_local);
  }
  widget_->setObjectName(spec.name);
  widget_->setAccessibleDescription(spec.hint);
  first_value_ = read_();
}

void SettingField::make_switch(const SettingSpec& spec, const QJsonValue& value) {
  auto* box = new QCheckBox(spec.label);
  box->setChecked(value.toBool(spec.kind == SettingSpec::Kind::kSwitchUsuallyOn));
  widget_ = box;
  read_ = [box] { return QJsonValue(box->isChecked()); };
}

void SettingField::make_text(const SettingSpec& spec, const QJsonValue& value, bool is_local) {
  const QString title = spec.title();
  QLineEdit* edit = nullptr;
  if (spec.kind == SettingSpec::Kind::kFolder) {
    auto* folder = new FolderField(title, is_local);
    widget_ = folder;
    edit = &folder->edit();
  } else {
    widget_ = edit = new QLineEdit;
    edit->setAccessibleName(title);
  }
  edit->setPlaceholderText(spec.placeholder);
  edit->setText(value.isArray() ? value.toVariant().toStringList().join(' ') : value.toVariant().toString());
  read_ = [edit, is_list = spec.kind == SettingSpec::Kind::kList]() -> QJsonValue {
    const QString text = edit->text().trimmed();
    if (text.isEmpty()) return QJsonValue::Null;
    if (!is_list) return text;
    return QJsonArray::fromStringList(QString(text).replace(',', ' ').split(' ', Qt::SkipEmptyParts));
  };
}

void SettingField::make_quantity(const SettingSpec& spec, const QJsonValue& value) {
  using Kind = SettingSpec::Kind;
  const QuantityField::Kind kind = spec.kind == Kind::kRate       ? QuantityField::Kind::kRate
                                   : spec.kind == Kind::kDuration ? QuantityField::Kind::kDuration
                                   : spec.kind == Kind::kRatio    ? QuantityField::Kind::kRatio
                                                                  : QuantityField::Kind::kCount;
  auto* field = new QuantityField(kind, spec.title(), spec.placeholder);
  field->set_setting(value.isDouble() ? QString::number(value.toDouble(), 'f') : value.toString());
  widget_ = field;
  read_ = [field, has_unit = spec.kind == Kind::kRate || spec.kind == Kind::kDuration]() -> QJsonValue {
    const QString text = field->setting();
    if (text.isEmpty()) return QJsonValue::Null;
    return has_unit ? QJsonValue(text) : QJsonValue(text.toDouble());
  };
  check_ = [field] {
    const auto amount = field->value();
    return amount ? QString() : amount.error();
  };
}

void SettingField::make_schedule(const QJsonValue& value) {
  auto* editor = new ScheduleEditor(value.toVariant().toStringList());
  widget_ = editor;
  read_ = [editor]() -> QJsonValue {
    const QStringList rules = editor->rules();
    return rules.isEmpty() ? QJsonValue() : QJsonArray::fromStringList(rules);
  };
  check_ = [editor] { return editor->problem(); };
}

void SettingField::make_log_level(const QJsonValue& value) {
  auto* choice = new QComboBox;
  choice->setAccessibleName(tr("Log"));
  choice->addItem(tr("The usual"));
  choice->addItem(tr("Errors only"), "error");
  choice->addItem(tr("Errors and warnings"), "warning");
  choice->addItem(tr("Each thing that happens"), "info");
  choice->addItem(tr("Everything, for debugging"), "debug");
  choice->setCurrentIndex(std::max(0, choice->findData(value.toString())));
  widget_ = choice;
  read_ = [choice] { return QJsonValue::fromVariant(choice->currentData()); };
}

}  // namespace spate::gui
