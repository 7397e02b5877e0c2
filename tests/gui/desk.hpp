// The real window on no screen, real engines on loopback, and ways to use the window as a person would.
#pragma once

#include <QApplication>
#include <QWidget>
#include <functional>

#include "gui/client/connection.hpp"
#include "gui/models/preferences.hpp"
#include "gui/models/share_model.hpp"
#include "gui/window/main_window.hpp"
#include "tests/support/temp_folder.hpp"

class QAbstractButton;
class QMimeData;

namespace spate::gui::test {

using spate::test::TempFolder;

/// The application. It keeps away from the user's screen, desktop and files.
class Offscreen {
 public:
  /// The screen is 1024 by 600 points, unless `screen` gives another size.
  explicit Offscreen(double scale = 1, QSize screen = {1024, 600});
  ~Offscreen();

 private:
  TempFolder home_;
  int argc_ = 1;
  std::unique_ptr<QApplication> application_;
};

/// Runs the event loop. Throws if `condition` does not come true within two minutes.
void wait_until(const std::function<bool()>& condition, int line = __builtin_LINE());

/// Waits for the result, and throws on an error.
QJsonObject call(RpcClient& rpc, const QString& method, const QJsonObject& parameters = {});

[[nodiscard]] inline QString text_of(const std::filesystem::path& path) {
  return QString::fromStdString(path);
}

/// For an engine on loopback, with discovery off, that keeps all it has in `folder`.
[[nodiscard]] Connection::Target target_in(const std::filesystem::path& folder);

/// A daemon that the window did not start.
class Daemon {
 public:
  Daemon() { start(); }

  void start();
  void stop();
  /// Returns the link.
  QString share(const std::filesystem::path& path);

  TempFolder folder;
  RpcClient rpc;

 private:
  std::unique_ptr<app::EmbeddedDaemon> engine_;
};

/// The app as `run` puts it together.
struct Desk {
  /// It starts an engine of its own, unless it is given another target.
  explicit Desk(std::optional<Connection::Target> target = std::nullopt);

  void drop(const QMimeData& contents);
  void drop(const std::filesystem::path& path);
  void paste(const QString& text);
  /// Pastes the link, and accepts the dialog once it has listed the files.
  void fetch(const QString& link);
  /// Waits until it is enabled.
  void trigger(const QString& action);
  /// Waits for the first share to be in that phase.
  Share wait_for(Phase phase, int line = __builtin_LINE()) const;
  /// Waits for the share of that name to be in that phase.
  Share wait_for(const QString& name, Phase phase, int line = __builtin_LINE()) const;
  void select(const QString& name) const;
  /// Copies the link from its dialog, once that has one, and closes the dialog.
  QString copy_link() const;
  /// Answers the file dialog that is open.
  void choose(const std::filesystem::path& path) const;
  /// All the text in the labels that can be seen.
  [[nodiscard]] QString words() const;
  void wait_for_words(const QString& part, int line = __builtin_LINE()) const;

  TempFolder folder;
  std::filesystem::path downloads = folder / "downloads";
  Preferences preferences;
  Connection connection;
  ShareModel shares;
  MainWindow window;
  bool has_quit = false;
};

/// Waits for a widget of that type to be visible, with that accessible name if one is given.
template <typename Widget>
Widget& find(const QWidget& parent, const QString& name = {}, int line = __builtin_LINE()) {
  Widget* found = nullptr;
  wait_until(
      [&] {
        const QList<QWidget*> children = parent.findChildren<QWidget*>();
        for (QWidget* child : children) {
          if (!child->isVisible() || (!name.isEmpty() && child->accessibleName() != name)) continue;
          found = dynamic_cast<Widget*>(child);
          if (found != nullptr) return true;
        }
        return false;
      },
      line);
  return *found;
}

/// Drags `contents` to `place` on the widget, and drops it there if that is accepted.
void drop_on(QWidget& widget, const QMimeData& contents, QPoint place = {5, 5});
[[nodiscard]] std::unique_ptr<QMimeData> as_files(const std::vector<std::filesystem::path>& paths);

/// Makes the folder `photos`, with two files.
std::filesystem::path make_photos(const TempFolder& folder);
[[nodiscard]] QString without_addresses(const QString& link);

/// Waits for a visible button with that text.
QAbstractButton& button(const QWidget& parent, const QString& text, int line = __builtin_LINE());

}  // namespace spate::gui::test
