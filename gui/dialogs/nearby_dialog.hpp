// Lists the nearby devices to send files to, and makes this one visible to them.
#pragma once

#include <QDialog>

#include "gui/client/poller.hpp"
#include "gui/dialogs/device_list.hpp"
#include "gui/look/theme.hpp"

class QCheckBox;
class QLineEdit;

namespace spate::gui {

class Banner;
class Connection;

class NearbyDialog : public QDialog {
  Q_OBJECT

 public:
  /// `connection` must outlive this object.
  NearbyDialog(QWidget* parent, Connection& connection);

  /// Says how an offer is going.
  void report(Tone tone, const QString& text);

 Q_SIGNALS:
  void send_requested(const spate::gui::Device& device, const QByteArrayList& paths);
  void settings_requested();

 private:
  void lay_out();
  void show_devices(const Reply& reply);
  void read_settings();
  void show_settings(const QJsonObject& settings);
  void configure(const QJsonObject& values);
  void choose(bool is_folder);

  Connection& connection_;
  QCheckBox* visible_;
  QLineEdit* name_;
  DeviceList* devices_;
  Banner* problem_;
  Banner* news_;
  Poller poller_;
};

}  // namespace spate::gui
