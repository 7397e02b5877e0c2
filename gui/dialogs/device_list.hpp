// The list of nearby devices, on which files can be dropped.
#pragma once

#include <QJsonValue>
#include <QListWidget>
#include <optional>

class QJsonArray;

namespace spate::gui {

struct Device {
  QJsonValue id;
  QString name;
};

class DeviceList : public QListWidget {
  Q_OBJECT

 public:
  explicit DeviceList(bool takes_drops);

  /// `devices` are as the method `nearby` gives them. One that stays keeps its row, so that the list does not
  /// shift under a drag.
  void set_devices(const QJsonArray& devices);
  [[nodiscard]] std::optional<Device> selected() const;

 Q_SIGNALS:
  void dropped(const spate::gui::Device& device, const QByteArrayList& paths);

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dragMoveEvent(QDragMoveEvent* event) override;
  void dropEvent(QDropEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
};

}  // namespace spate::gui
