// Builds the parameters with which the method `add` shares paths.
#pragma once

#include <QByteArrayList>
#include <QJsonObject>

namespace spate::gui {

/// Several paths become one share, which is named after the folder that holds the first.
[[nodiscard]] QJsonObject order_for(const QByteArrayList& paths);
/// The inverse of order_for. It is empty for an order that shares a text.
[[nodiscard]] QByteArrayList paths_in(const QJsonObject& order);

[[nodiscard]] QByteArrayList to_bytes(const QStringList& paths);

}  // namespace spate::gui
