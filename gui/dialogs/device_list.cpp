#include "gui/dialogs/device_list.hpp"

#include <QDropEvent>
#include <QJsonArray>
#include <QJsonObject>
#include <QPainter>
#include <algorithm>

#include "gui/client/request.hpp"
#include "gui/look/icons.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

Device device_in(const QListWidgetItem& item) {
  const QJsonObject device = item.data(Qt::UserRole).toJsonObject();
  return {device[u"device"], Wording::shorten(device[u"name"].toString())};
}

}  // namespace

DeviceList::DeviceList(bool takes_drops) {
  setAccessibleName(tr("Nearby devices"));
  setAcceptDrops(takes_drops);
  setIconSize({32, 32});
  setSpacing(2);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
}

void DeviceList::set_devices(const QJsonArray& devices) {
  QJsonArray unlisted = devices;
  const auto fill = [](QListWidgetItem& item, const QJsonObject& device) {
    item.setText(Wording::shorten(device[u"name"].toString()) + '\n' + device[u"address"].toString());
    item.setData(Qt::UserRole, device);
  };
  for (int row = count() - 1; row >= 0; --row) {
    const QJsonValue id = device_in(*item(row)).id;
    const auto found = std::find_if(unlisted.begin(), unlisted.end(),
                                    [&](const QJsonValue& device) { return device[u"device"] == id; });
    if (found == unlisted.end()) {
      // Otherwise the selection would pass to a neighbour, and files could go to the wrong device.
      if (item(row)->isSelected()) selectionModel()->clear();
      delete item(row);
    } else {
      fill(*item(row), found->toObject());
      unlisted.erase(found);
    }
  }
  for (const auto& device : std::as_const(unlisted))
    fill(*new QListWidgetItem(glyph_icon(Glyph::kNearby, Tone::kActive), {}, this), device.toObject());
}

std::optional<Device> DeviceList::selected() const {
  const QList<QListWidgetItem*> items = selectedItems();
  return items.isEmpty() ? std::nullopt : std::optional(device_in(*items.front()));
}

void DeviceList::dragEnterEvent(QDragEnterEvent* event) {
  accept_as_copy(*event, !dropped_paths(*event).isEmpty());
}

void DeviceList::dragMoveEvent(QDragMoveEvent* event) {
  QListWidgetItem* target = itemAt(event->position().toPoint());
  setCurrentItem(target);
  accept_as_copy(*event, target != nullptr);
}

void DeviceList::dropEvent(QDropEvent* event) {
  const QListWidgetItem* target = itemAt(event->position().toPoint());
  accept_as_copy(*event, target != nullptr);
  if (target != nullptr) Q_EMIT dropped(device_in(*target), dropped_paths(*event));
}

void DeviceList::paintEvent(QPaintEvent* event) {
  if (count() > 0) return QListWidget::paintEvent(event);
  QPainter painter(viewport());
  painter.setPen(muted_colour(palette()));
  painter.drawText(viewport()->rect().adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap,
                   tr("Looking for devices on this network. The receiver must open Nearby in Spate, and make "
                      "their device visible."));
}

}  // namespace spate::gui
