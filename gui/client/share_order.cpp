#include "gui/client/share_order.hpp"

#include <QCoreApplication>
#include <QDir>
#include <QJsonArray>

#include "gui/client/records.hpp"

namespace spate::gui {

QJsonObject order_for(const QByteArrayList& paths) {
  if (paths.isEmpty()) return {};
  if (paths.size() == 1) return {{"path", path_parameter(paths.front())}};
  QJsonArray list;
  for (const QByteArray& path : paths) list.append(path_parameter(path));
  const QString parent = QDir::cleanPath(QString::fromUtf8(paths.front())).section('/', 0, -2);
  // A home folder's name is the user's login, which says nothing of the files and is not for receivers.
  const bool is_home = parent == QDir::homePath() || parent.section('/', 0, -2) == u"/home";
  const QString folder = is_home ? QString() : parent.section('/', -1);
  return {{"paths", list},
          {"name", folder.isEmpty() ? QCoreApplication::translate("ShareOrder", "Files") : folder}};
}

QByteArrayList paths_in(const QJsonObject& order) {
  const QJsonArray list = order.contains(u"path") ? QJsonArray{order[u"path"]} : order[u"paths"].toArray();
  QByteArrayList paths;
  for (const auto& path : list) paths.append(read_path(path));
  return paths;
}

QByteArrayList to_bytes(const QStringList& paths) {
  QByteArrayList bytes;
  for (const QString& path : paths) bytes.append(path.toUtf8());
  return bytes;
}

}  // namespace spate::gui
