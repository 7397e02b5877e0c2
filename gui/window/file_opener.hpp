// Opens a share's files with the desktop's programs, and warns first if that could run a stranger's code.
#pragma once

#include <QObject>

#include "gui/window/message.hpp"

class QUrl;
class QWidget;

namespace spate::gui {

/// The folder to open for a share: its own, or the nearest one above it that exists.
[[nodiscard]] QUrl folder_of(const Share& share);

/// Whether opening the file, or what it is a symbolic link to, might run it. It goes by the file's mode, its
/// name and its content, since desktops differ in which of those they trust.
[[nodiscard]] bool may_run(const QString& path);

class FileOpener : public QObject {
  Q_OBJECT

 public:
  /// `window` owns this object.
  explicit FileOpener(QWidget& window);

  /// `below` is a path below the share's root, which starts with a slash, or is empty for the root.
  void open(const Share& share, const QString& below = {});
  void open_folder(const Share& share);

 Q_SIGNALS:
  void told(const spate::gui::Message& message);

 private:
  void warn(const QString& path, ShareKey key);
  void launch(const QString& path, ShareKey key);

  QWidget& window_;
};

}  // namespace spate::gui
