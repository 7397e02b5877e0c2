#include "gui/window/share_commands.hpp"

#include <QDir>
#include <QInputDialog>
#include <QJsonArray>
#include <QMessageBox>
#include <QPushButton>
#include <QUrl>

#include "gui/client/advice.hpp"
#include "gui/client/connection.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/text/wording.hpp"
#include "gui/window/file_opener.hpp"

namespace spate::gui {

ShareCommands::ShareCommands(QWidget& owner, Connection& connection)
    : QObject(&owner), owner_(owner), connection_(connection) {}

void ShareCommands::set_running(const Share& share, bool running) {
  if (share.is_running() != running) send(running ? "resume" : "pause", {{"share", share.key}}, share.key);
}

// Adding a link that the daemon already has gives the new peers to the existing share.
void ShareCommands::add_peer(const Share& share) {
  ask_for_peer(owner_.window(), [this, share](const QString& address) {
    QJsonObject order{{"link", share.link}, {"peers", QJsonArray{address}}};
    if (share.fraction) order["fraction"] = *share.fraction;
    send("add", order, share.key, [this, share] { add_peer(share); });
  });
}

void ShareCommands::resize_mirror(const Share& share) {
  auto* dialog = new QInputDialog(owner_.window());
  dialog->setWindowTitle(tr("Resize Mirror"));
  dialog->setLabelText(tr("The &percentage of each block to keep:"));
  dialog->setIntRange(1, 100);
  dialog->setIntValue(qRound(share.fraction.value_or(0) * 100));
  dialog->setWindowModality(Qt::WindowModal);
  connect(dialog, &QInputDialog::intValueSelected, this, [this, share](int percent) {
    send("add", {{"link", share.link}, {"fraction", percent / 100.0}}, share.key);
  });
  present(dialog);
}

void ShareCommands::settle_clash(const Share& share, const QString& choice) {
  send("add", {{"link", share.link}, {choice, true}}, share.key);
}

void ShareCommands::move(const Share& share) {
  const PathQuestion question{.is_local = !connection_.is_remote(), .start = share.path.section('/', 0, -2)};
  ask_for_path(
      owner_.window(), tr("Choose a Folder for “%1”").arg(Wording::short_name(share)), question,
      [this, share](const QString& folder) {
        send("move", {{"share", share.key}, {"folder", folder}}, share.key, [this, share] { move(share); });
      });
}

// A file dialog chooses either files or folders, so we must know which the share is.
void ShareCommands::locate(const Share& share) {
  connection_.rpc().call(
      "files", {{"share", share.key}, {"count", 1}}, this, [this, share](const Reply& reply) {
        const std::vector<Entry> root = read_entries(reply.value_or(QJsonObject()).value(u"entries"));
        ask_for_place(share, root.empty() || root.front().kind == Entry::Kind::kFolder);
      });
}

void ShareCommands::ask_for_place(const Share& share, bool is_folder) {
  const PathQuestion question{!connection_.is_remote(), is_folder,
                              connection_.is_remote() ? QString() : folder_of(share).toLocalFile()};
  ask_for_path(
      owner_.window(), tr("Where Is “%1” Now?").arg(Wording::short_name(share)), question,
      [this, share](const QString& path) {
        send("locate", {{"share", share.key}, {"path", path}}, share.key, [this, share] { locate(share); });
      });
}

void ShareCommands::check_again(const Share& share) { send("recheck", {{"share", share.key}}, share.key); }

void ShareCommands::fetch_again(const Share& share) {
  confirm_repair(
      share, tr("Fetch Again"), tr("Fetch “%1” again?"),
      tr("Missing files are fetched. Files that you have edited are replaced, and the edits are lost."));
}

void ShareCommands::discard_edits(const Share& share) {
  confirm_repair(share, tr("Discard Edits"), tr("Discard your edits to “%1”?"),
                 tr("The files that you have edited are replaced with the publisher's, so first copy any "
                    "that you want to keep. Files that the publisher does not have stay."));
}

void ShareCommands::confirm_repair(const Share& share, const QString& title, const QString& question,
                                   const QString& consequences) {
  QMessageBox* box =
      make_question(owner_.window(), Tone::kWarning, question.arg(Wording::short_name(share)), consequences);
  box->setWindowTitle(title);
  const QPushButton* accept = box->addButton(title, QMessageBox::DestructiveRole);
  box->setDefaultButton(box->addButton(QMessageBox::Cancel));
  connect(accept, &QPushButton::clicked, this, [this, key = share.key] {
    send("recheck", {{"share", key}, {"repair", true}}, key);
  });
  present(box);
}

void ShareCommands::share_again(const Share& share) {
  connection_.rpc().call("reshare", {{"share", share.key}}, this,
                         [this, key = share.key](const Reply& reply) {
                           if (reply) {
                             Q_EMIT shared_again(read_share(*reply));
                           } else {
                             Q_EMIT told({Tone::kBad, Wording::sentence(reply.error()), key});
                           }
                         });
}

void ShareCommands::try_again(const Share& share) { send("resume", {{"share", share.key}}, share.key); }

// A new version is announced by the daemon's event.
void ShareCommands::publish(const Share& share) {
  connection_.rpc().call("reshare", {{"share", share.key}}, this, [this, share](const Reply& reply) {
    if (!reply) {
      Q_EMIT told({Tone::kBad, Wording::sentence(reply.error()), share.key, tr("Try Again"),
                   [this, share] { publish(share); }});
    } else if (read_share(*reply).version.value_or(VersionInfo()).id == share.version->id) {
      Q_EMIT told(
          {Tone::kActive,
           tr("Nothing in “%1” has changed, so there is no new version.").arg(Wording::short_name(share)),
           share.key});
    }
  });
}

void ShareCommands::set_automatic(const Share& share, bool is_on) {
  send(share.is_published() ? "watch" : "follow", {{"share", share.key}, {"on", is_on}}, share.key);
}

void ShareCommands::export_key(const Share& share) {
  const PathQuestion question{.is_local = !connection_.is_remote(),
                              .is_folder = false,
                              .start = QDir::home().filePath(Wording::name(share) + ".spate-key"),
                              .is_new = true};
  const auto save = [this, share](const QString& file) {
    connection_.rpc().call(
        "export_key", {{"share", share.key}, {"file", file}}, this, [this, share, file](const Reply& reply) {
          if (reply) {
            Q_EMIT told(
                {Tone::kGood,
                 tr("The key is in %1. Whoever has it can publish under this link, so keep it secret.")
                     .arg(file),
                 share.key});
          } else {
            Q_EMIT told({Tone::kBad, Wording::sentence(reply.error()), share.key, tr("Choose Again…"),
                         [this, share] { export_key(share); }});
          }
        });
  };
  ask_for_path(owner_.window(), tr("Export the Key of “%1”").arg(Wording::short_name(share)), question, save);
}

void ShareCommands::move_in_queue(const Share& share, int position) {
  send("queue", {{"share", share.key}, {"position", position}}, share.key);
}

void ShareCommands::lift_limit(const Share& share) {
  if (share.limits.down > 0) return send("limit", {{"share", share.key}, {"down", 0}}, share.key);
  connection_.set_limits({.up = connection_.limits().up});
}

void ShareCommands::send(const QString& method, const QJsonObject& parameters, ShareKey key,
                         const std::function<void()>& retry) {
  connection_.rpc().call(method, parameters, this, [this, key, retry](const Reply& reply) {
    if (reply) return;
    Q_EMIT told({Tone::kBad, Wording::sentence(Advice::with_field_names(reply.error())), key,
                 retry ? tr("Choose Again…") : QString(), retry});
  });
}

}  // namespace spate::gui
