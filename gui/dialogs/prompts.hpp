// Small dialogs that ask one question. None runs a nested event loop, so nothing can change under a caller
// during the call.
#pragma once

#include <QStringList>
#include <functional>

#include "gui/look/theme.hpp"

class QDialog;
class QMessageBox;
class QWidget;

namespace spate::gui {

struct PathQuestion {
  bool is_local = true;
  bool is_folder = true;
  QString start;
  bool is_new = false;  ///< It is a file that is yet to be made.
};

/// Shows a dialog within the screen. It deletes itself when it is closed.
void present(QDialog* dialog);

/// Creates a message box with plain text and no buttons, and does not show it.
[[nodiscard]] QMessageBox* make_question(QWidget* parent, Tone tone, const QString& question,
                                         const QString& consequences);

/// `answered` runs only if the user accepts, with some text.
void ask_for_text(QWidget* parent, const QString& title, const QString& label,
                  std::function<void(const QString&)> answered);
void ask_for_peer(QWidget* parent, std::function<void(const QString&)> answered);

/// Asks for a file or a folder on the daemon's host: by browsing if that is this host, and otherwise by
/// typing.
void ask_for_path(QWidget* parent, const QString& title, const PathQuestion& question,
                  std::function<void(const QString&)> chosen);

// These choose among this host's files. `chosen` runs only if the user accepts.
void ask_for_files(QWidget* parent, const QString& title, std::function<void(const QStringList&)> chosen);
void ask_for_folder(QWidget* parent, const QString& title, const QString& start,
                    std::function<void(const QString&)> chosen);

}  // namespace spate::gui
