#include "gui/window/file_opener.hpp"

#include <QClipboard>
#include <QDesktopServices>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMessageBox>
#include <QMimeDatabase>
#include <QPushButton>
#include <QUrl>
#include <algorithm>
#include <filesystem>

#include "gui/dialogs/prompts.hpp"
#include "gui/dialogs/text_dialogs.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

QString nearest_folder(const QString& path) {
  std::filesystem::path folder = path.toStdString();
  std::error_code ignored;
  while (folder.has_relative_path() && !std::filesystem::is_directory(folder, ignored))
    folder = folder.parent_path();
  return QString::fromStdString(folder);
}

bool has_program_suffix(const QFileInfo& file) {
  static const QStringList suffixes =
      QString(
          "apk appimage bash bat bin cmd com command deb desktop exe flatpak flatpakref flatpakrepo hta jar "
          "jnlp js kdelnk lnk msi pif pl ps1 py pyc pyw rb reg rpm run scr sh snap url vbs wsf zsh")
          .split(' ');
  return suffixes.contains(file.suffix().trimmed(), Qt::CaseInsensitive);
}

bool is_program_type(const QMimeType& type) {
  static const QStringList types{"application/x-executable",
                                 "application/x-sharedlib",
                                 "application/x-desktop",
                                 "application/x-shellscript",
                                 "application/x-java-archive",
                                 "application/x-ms-dos-executable",
                                 "application/x-msdownload",
                                 "application/vnd.microsoft.portable-executable",
                                 "application/vnd.debian.binary-package",
                                 "application/x-rpm"};
  return std::ranges::any_of(types, [&](const QString& name) { return type.inherits(name); });
}

}  // namespace

QUrl folder_of(const Share& share) { return QUrl::fromLocalFile(nearest_folder(share.path)); }

bool may_run(const QString& path) {
  const QFileInfo file(QFileInfo(path).canonicalFilePath());
  if (file.isDir()) return false;
  // Reading a pipe or a device to learn its type could block.
  if (!file.isFile() || file.isExecutable() || has_program_suffix(file) ||
      has_program_suffix(QFileInfo(path)))
    return true;
  const QMimeDatabase types;
  return is_program_type(types.mimeTypeForFile(file, QMimeDatabase::MatchExtension)) ||
         is_program_type(types.mimeTypeForFile(file, QMimeDatabase::MatchContent));
}

FileOpener::FileOpener(QWidget& window) : QObject(&window), window_(window) {}

void FileOpener::open(const Share& share, const QString& below) {
  if (share.text) return TextDialogs::show(&window_, *share.text);
  QString path = share.path + below;
  // For a share of several paths, the daemon gives only the first. The others are usually beside it.
  if (const QString beside = share.path.section('/', 0, -2) + below;
      share.shared_from_here && !below.isEmpty() && !QFileInfo::exists(path) && QFileInfo::exists(beside)) {
    path = beside;
  }
  // Until then, a file of that name is not the one that is being fetched.
  if (!share.has_finished_files()) {
    Q_EMIT told({Tone::kActive, tr("The files can be opened once the download is complete."), share.key});
  } else if (!QFileInfo::exists(path)) {
    Q_EMIT told({Tone::kWarning, tr("%1 is not there.").arg(path), share.key, tr("Open Folder"),
                 [this, share] { open_folder(share); }});
  } else if (may_run(path)) {
    warn(path, share.key);
  } else {
    launch(path, share.key);
  }
}

void FileOpener::open_folder(const Share& share) { launch(nearest_folder(share.path), share.key); }

void FileOpener::warn(const QString& path, ShareKey key) {
  QMessageBox* box = make_question(
      &window_, Tone::kWarning,
      tr("“%1” may be a program.").arg(Wording::shorten(QFileInfo(path).fileName())),
      tr("Opening it could run it, with access to all your files. Go on only if you trust whoever made it."));
  box->setWindowTitle(tr("Open a File"));
  const QPushButton* run = box->addButton(tr("Open Anyway"), QMessageBox::DestructiveRole);
  const QPushButton* show = box->addButton(tr("Open Folder"), QMessageBox::ActionRole);
  box->setDefaultButton(box->addButton(QMessageBox::Cancel));
  connect(run, &QPushButton::clicked, this, [this, path, key] { launch(path, key); });
  connect(show, &QPushButton::clicked, this, [this, path, key] { launch(nearest_folder(path), key); });
  present(box);
}

void FileOpener::launch(const QString& path, ShareKey key) {
  if (QDesktopServices::openUrl(QUrl::fromLocalFile(path))) return;
  Q_EMIT told({Tone::kBad, tr("No program was found to open %1.").arg(path), key, tr("Copy Path"),
               [path] { QGuiApplication::clipboard()->setText(path); }});
}

}  // namespace spate::gui
