#include "gui/dialogs/nearby_dialog.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QJsonArray>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include "gui/client/connection.hpp"
#include "gui/client/share_order.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/dialogs/setting_field.hpp"
#include "gui/look/labels.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

NearbyDialog::NearbyDialog(QWidget* parent, Connection& connection)
    : QDialog(parent),
      connection_(connection),
      visible_(new QCheckBox(tr("Be &visible nearby, as"))),
      name_(new QLineEdit),
      devices_(new DeviceList(!connection.is_remote())),
      problem_(new Banner(tr("Why no devices can be found"))),
      news_(new Banner(tr("How the offer is going"))),
      poller_(connection.rpc(), "nearby", std::chrono::seconds(1),
              [this](const Reply& reply) { show_devices(reply); }) {
  lay_out();
  connect(visible_, &QCheckBox::clicked, this, [this](bool on) { configure({{"visible_nearby", on}}); });
  connect(name_, &QLineEdit::editingFinished, this, [this] {
    if (!name_->isModified()) return;
    name_->setModified(false);
    const QString name = name_->text().trimmed();
    configure({{"device_name", name.isEmpty() ? QJsonValue() : name}});
  });
  connect(devices_, &DeviceList::dropped, this, &NearbyDialog::send_requested);
  connect(&connection.rpc(), &RpcClient::notified, this,
          [this](const QString& event, const QJsonObject& settings) {
            if (event == u"settings") show_settings(settings);
          });
  read_settings();
  poller_.ask();
}

void NearbyDialog::lay_out() {
  setWindowTitle(tr("Nearby Devices"));
  name_->setAccessibleName(tr("Name of this device"));
  name_->setPlaceholderText(connection_.info().host);
  problem_->add_button(tr("Settings…"), [this] { Q_EMIT settings_requested(); });
  auto* me = new QHBoxLayout;
  me->addWidget(visible_);
  me->addWidget(name_, 1);
  auto* buttons = new QHBoxLayout;
  for (const bool is_folder : {false, true}) {
    if (connection_.is_remote() && !is_folder) continue;
    const QString title = connection_.is_remote() ? tr("Send a &Path…")
                          : is_folder             ? tr("Send a F&older…")
                                                  : tr("Send &Files…");
    QPushButton* button = plain_button(title, this, [this, is_folder] { choose(is_folder); });
    button->setEnabled(false);
    connect(devices_, &QListWidget::itemSelectionChanged, button,
            [this, button] { button->setEnabled(devices_->selected().has_value()); });
    buttons->addWidget(button);
  }
  buttons->addStretch();
  buttons->addWidget(plain_button(tr("Close"), this, [this] { reject(); }));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(16, 16, 16, 16);
  column->setSpacing(8);
  column->addLayout(me);
  column->addWidget(
      muted_label(tr("Others on this network then see that name, and can offer you files. Nothing "
                     "is fetched until you accept.")));
  column->addSpacing(6);
  column->addWidget(heading_label(connection_.is_remote() ? tr("Choose a device to send to")
                                                          : tr("Drop files on a device, or choose one")));
  column->addWidget(devices_, 1);
  column->addWidget(problem_);
  column->addWidget(news_);
  column->addLayout(buttons);
  resize(70 * fontMetrics().horizontalAdvance('0'), 26 * fontMetrics().height());
}

void NearbyDialog::report(Tone tone, const QString& text) { news_->say(tone, text); }

void NearbyDialog::show_devices(const Reply& reply) {
  if (!reply) {
    problem_->say(Tone::kWarning, Wording::sentence(SettingField::with_labels(reply.error())));
  } else if (reply->value(u"looking").toBool(true)) {
    problem_->clear();
  } else {
    problem_->say(
        Tone::kWarning,
        tr("Looking on the local network is turned off, so no device can be seen, nor see this one."));
  }
  devices_->set_devices(reply ? reply->value(u"devices").toArray() : QJsonArray());
}

void NearbyDialog::read_settings() {
  connection_.rpc().call("settings", {}, this, [this](const Reply& reply) {
    if (reply) show_settings(*reply);
  });
}

void NearbyDialog::show_settings(const QJsonObject& settings) {
  visible_->setChecked(settings[u"values"][u"visible_nearby"].toBool());
  if (!name_->isModified()) name_->setText(settings[u"values"][u"device_name"].toString());
}

void NearbyDialog::configure(const QJsonObject& values) {
  connection_.rpc().call("configure", {{"values", values}}, this, [this](const Reply& reply) {
    if (reply) return show_settings(*reply);
    report(Tone::kBad, Wording::sentence(SettingField::with_labels(reply.error())));
    read_settings();
  });
}

void NearbyDialog::choose(bool is_folder) {
  const std::optional<Device> device = devices_->selected();
  if (!device) return;
  const auto send = [this, to = *device](const QStringList& paths) {
    Q_EMIT send_requested(to, to_bytes(paths));
  };
  const QString title = tr("Send to %1").arg(device->name);
  if (!is_folder) return ask_for_files(this, title, send);
  ask_for_path(this, title, {.is_local = !connection_.is_remote()},
               [send](const QString& path) { send({path}); });
}

}  // namespace spate::gui
