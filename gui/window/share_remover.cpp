#include "gui/window/share_remover.hpp"

#include <QCheckBox>
#include <QJsonArray>
#include <QJsonObject>
#include <QMessageBox>
#include <QPushButton>
#include <algorithm>
#include <chrono>

#include "gui/client/connection.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/text/units.hpp"
#include "gui/text/wording.hpp"

namespace spate::gui {
namespace {

Paths deletable_paths_in(const QJsonObject& answer) {
  Paths paths;
  const QJsonArray deletable = answer[u"deletable"].toArray();
  for (const auto& path : deletable) paths.emplace_back(read_path(path).toStdString());
  return paths;
}

/// Lists the first few of `count` paths, as many as fit in a message.
QString first_few_of(const QStringList& paths, qsizetype count) {
  constexpr qsizetype kMostNamed = 3;
  return paths.mid(0, kMostNamed).join(", ") + (count > kMostNamed ? ", …" : "");
}

QString first_few_of(const Paths& paths) {
  QStringList texts;
  for (const std::filesystem::path& path : paths) texts.append(QString::fromStdString(path));
  return first_few_of(texts, texts.size());
}

}  // namespace

ShareRemover::ShareRemover(QWidget& owner, Connection& connection)
    : QObject(&owner), owner_(owner), connection_(connection) {
  worker_.setMaxThreadCount(1);
}

void ShareRemover::confirm(const std::vector<Share>& shares) {
  const QString question = shares.size() == 1
                               ? tr("Remove “%1”?").arg(Wording::short_name(shares.front()))
                               : tr("Remove %Ln shares?", nullptr, static_cast<int>(shares.size()));
  // What the user shared from here is the original, so the app never offers to delete it.
  const bool has_fetched = !std::ranges::all_of(shares, &Share::shared_from_here);
  QMessageBox* box = make_question(
      owner_.window(), Tone::kWarning, question,
      has_fetched
          ? tr("Spate stops fetching and serving. The files stay, unless you tick the box. Even then, files "
               "that you had before or have changed stay. Unfinished files and mirrors are deleted for good.")
          : tr("Spate stops serving. The files stay."));
  box->setWindowTitle(tr("Remove"));
  if (has_fetched) {
    box->setCheckBox(new QCheckBox(connection_.is_remote()
                                       ? tr("&Delete the files that were fetched, for good")
                                       : tr("Move the files that were fetched to the &trash")));
  }
  const QPushButton* accept = box->addButton(tr("&Remove"), QMessageBox::AcceptRole);
  box->setDefaultButton(box->addButton(QMessageBox::Cancel));
  connect(accept, &QPushButton::clicked, this, [this, box, shares] {
    const bool with_files = box->checkBox() != nullptr && box->checkBox()->isChecked();
    for (const Share& share : shares) remove(share, with_files && !share.shared_from_here);
  });
  present(box);
}

void ShareRemover::remove(const Share& share, bool with_files) {
  QJsonObject parameters{{"share", share.key}};
  if (with_files) parameters[connection_.is_remote() ? u"delete_files" : u"list_files"] = true;
  connection_.rpc().call("remove", parameters, this,
                         [this, name = Wording::short_name(share)](const Reply& reply) {
                           if (!reply) {
                             Q_EMIT refused(Wording::sentence(reply.error()));
                             return;
                           }
                           report_kept(name, *reply);
                           // Paths from a daemon on another host must never be applied to this host's files.
                           if (!connection_.is_remote()) trash(name, deletable_paths_in(*reply));
                         });
}

void ShareRemover::report_kept(const QString& name, const QJsonObject& answer) {
  QStringList paths;
  const QJsonArray kept = answer[u"kept"].toArray();
  for (const auto& entry : kept) paths.append(entry[u"path"].toString());
  if (!paths.isEmpty()) {
    Q_EMIT files_kept(tr("“%1” is removed. Spate kept what it did not fetch, or what has changed since: %2")
                          .arg(name, first_few_of(paths, answer[u"kept_count"].toInteger())));
  }
  if (const QJsonObject unfinished = answer[u"unfinished"].toObject(); !unfinished.isEmpty()) {
    Q_EMIT files_kept(
        tr("The unfinished files of “%1” take %2 in the hidden folder %3. Fetching it again resumes, and "
           "the command “spate clean” deletes them.")
            .arg(name, Units::size(unfinished[u"size"].toInteger()), unfinished[u"path"].toString()));
  }
}

void ShareRemover::trash(const QString& name, Paths paths) {
  if (paths.empty()) return;
  const std::chrono::nanoseconds now = std::chrono::system_clock::now().time_since_epoch();
  run_in_background([paths = std::move(paths)] { return move_to_trash(paths); },
                    [this, name, now](const Paths& left) { offer_deletion(name, left, now.count()); });
}

void ShareRemover::offer_deletion(const QString& name, const Paths& paths, std::int64_t checked_at) {
  QMessageBox* box =
      make_question(owner_.window(), Tone::kWarning, tr("Delete the files of “%1” for good?").arg(name),
                    tr("These could not be moved to the trash, perhaps because their drive has none: %1")
                        .arg(first_few_of(paths)));
  box->setWindowTitle(tr("Remove"));
  const QPushButton* accept = box->addButton(tr("&Delete for Good"), QMessageBox::DestructiveRole);
  box->setDefaultButton(box->addButton(tr("&Keep Them"), QMessageBox::RejectRole));
  connect(accept, &QPushButton::clicked, this, [this, paths, checked_at] {
    run_in_background(
        [paths, checked_at] { return delete_if_unchanged(paths, checked_at); },
        [this](const Paths& left) {
          Q_EMIT files_kept(
              tr("Spate kept what has just changed, or could not be deleted: %1").arg(first_few_of(left)));
        });
  });
  present(box);
}

void ShareRemover::run_in_background(std::function<Paths()> job,
                                     std::function<void(const Paths&)> if_any_left) {
  worker_.start([this, job = std::move(job), if_any_left = std::move(if_any_left)] {
    const Paths left = job();
    if (!left.empty())
      QMetaObject::invokeMethod(
          this, [if_any_left, left] { if_any_left(left); }, Qt::QueuedConnection);
  });
}

}  // namespace spate::gui
