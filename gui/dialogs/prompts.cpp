#include "gui/dialogs/prompts.hpp"

#include <QCoreApplication>
#include <QFileDialog>
#include <QInputDialog>
#include <QMessageBox>
#include <QScreen>
#include <utility>

#include "gui/look/icons.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {

void present(QDialog* dialog) {
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  const QRect screen = dialog->screen()->availableGeometry();
  const QSize room = screen.size() - QSize(8, 40);  // The frame's size is unknown until it is shown.
  if (dialog->testAttribute(Qt::WA_Resized)) dialog->resize(dialog->size().boundedTo(room));
  dialog->show();
}

QMessageBox* make_question(QWidget* parent, Tone tone, const QString& question, const QString& consequences) {
  auto* box = new QMessageBox(parent);
  box->setIconPixmap(tone_icon(tone).pixmap(36));
  box->setTextFormat(Qt::RichText);
  box->setText("<p><b>" + Wording::breakable(question).toHtmlEscaped() + "</b></p><p>" +
               Wording::breakable(consequences).toHtmlEscaped() + "</p>");
  box->setWindowModality(Qt::WindowModal);
  return box;
}

void ask_for_text(QWidget* parent, const QString& title, const QString& label,
                  std::function<void(const QString&)> answered) {
  auto* dialog = new QInputDialog(parent);
  dialog->setWindowTitle(title);
  dialog->setLabelText(label);
  dialog->setWindowModality(Qt::WindowModal);
  QObject::connect(dialog, &QInputDialog::textValueSelected, parent,
                   [answered = std::move(answered)](const QString& text) {
                     if (!text.trimmed().isEmpty()) answered(text.trimmed());
                   });
  present(dialog);
}

void ask_for_peer(QWidget* parent, std::function<void(const QString&)> answered) {
  ask_for_text(parent, QCoreApplication::translate("Prompts", "Add a Peer"),
               QCoreApplication::translate(
                   "Prompts", "The &address of a peer that has the share, such as 192.0.2.1:7474:"),
               std::move(answered));
}

void ask_for_path(QWidget* parent, const QString& title, const PathQuestion& question,
                  std::function<void(const QString&)> chosen) {
  if (!question.is_local) {
    return ask_for_text(parent, title,
                        QCoreApplication::translate("Prompts", "The whole &path on the daemon's host:"),
                        std::move(chosen));
  }
  if (question.is_folder) return ask_for_folder(parent, title, question.start, std::move(chosen));
  auto* dialog = new QFileDialog(parent, title, question.start);
  dialog->setFileMode(question.is_new ? QFileDialog::AnyFile : QFileDialog::ExistingFile);
  dialog->setAcceptMode(question.is_new ? QFileDialog::AcceptSave : QFileDialog::AcceptOpen);
  dialog->setOption(QFileDialog::DontConfirmOverwrite);  // The daemon replaces no file, and says so.
  dialog->setWindowModality(Qt::WindowModal);
  QObject::connect(dialog, &QFileDialog::fileSelected, parent, std::move(chosen));
  present(dialog);
}

void ask_for_files(QWidget* parent, const QString& title, std::function<void(const QStringList&)> chosen) {
  auto* dialog = new QFileDialog(parent, title);
  dialog->setFileMode(QFileDialog::ExistingFiles);
  dialog->setWindowModality(Qt::WindowModal);
  QObject::connect(dialog, &QFileDialog::filesSelected, parent, std::move(chosen));
  present(dialog);
}

void ask_for_folder(QWidget* parent, const QString& title, const QString& start,
                    std::function<void(const QString&)> chosen) {
  auto* dialog = new QFileDialog(parent, title, start);
  dialog->setFileMode(QFileDialog::Directory);
  dialog->setOption(QFileDialog::ShowDirsOnly);
  dialog->setWindowModality(Qt::WindowModal);
  QObject::connect(dialog, &QFileDialog::fileSelected, parent, std::move(chosen));
  present(dialog);
}

}  // namespace spate::gui
