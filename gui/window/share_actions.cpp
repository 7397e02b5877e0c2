#include "gui/window/share_actions.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QShortcut>
#include <algorithm>
#include <utility>

#include "gui/client/connection.hpp"
#include "gui/dialogs/limits_dialog.hpp"
#include "gui/dialogs/link_dialog.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/look/table_view.hpp"
#include "gui/models/share_model.hpp"
#include "gui/window/action.hpp"
#include "gui/window/file_opener.hpp"
#include "gui/window/share_commands.hpp"
#include "gui/window/share_list.hpp"
#include "gui/window/share_remover.hpp"

namespace spate::gui {

ShareActions::ShareActions(ShareList& list, Connection& connection, const ShareModel& shares,
                           FileOpener& opener)
    : QObject(&list),
      pause(make_action(this, tr("&Pause"), Glyph::kPause, Qt::CTRL | Qt::Key_P,
                        [this] { set_running(selected(), false); })),
      resume(make_action(this, tr("&Resume"), Glyph::kResume, Qt::CTRL | Qt::Key_R,
                         [this] { set_running(selected(), true); })),
      remove(make_action(this, tr("Re&move…"), Glyph::kRemove, Qt::Key_Delete,
                         [this] { remover_->confirm(selected()); })),
      show_link(make_action(
          this, tr("Show &Link…"), Glyph::kQrCode, Qt::CTRL | Qt::Key_K,
          [this] { present(new LinkDialog(list_.window(), connection_, shares_, list_.current())); })),
      open_folder(make_action(this, tr("Open &Folder"), Glyph::kFolder, Qt::CTRL | Qt::Key_E,
                              [this] { opener_.open_folder(selected().front()); })),
      list_(list),
      connection_(connection),
      shares_(shares),
      opener_(opener),
      commands_(new ShareCommands(list, connection)),
      remover_(new ShareRemover(list, connection)),
      copy_link_(
          make_action(this, tr("&Copy Link"), Glyph::kCopy, QKeySequence::Copy, [this] { copy_links(); })) {
  connect(commands_, &ShareCommands::told, this, &ShareActions::told);
  connect(commands_, &ShareCommands::shared_again, this, &ShareActions::shared_again);
  connect(remover_, &ShareRemover::refused, this, [this](const QString& text) {
    Q_EMIT told({Tone::kBad, text});
  });
  connect(remover_, &ShareRemover::files_kept, this, [this](const QString& text) {
    Q_EMIT told({Tone::kWarning, text});
  });
  make_menu_actions();
  make_version_actions();
  make_queue_actions();
  follow_list();
  connect(&shares, &ShareModel::updated, this, &ShareActions::enable);
  connect(&connection, &Connection::state_changed, this, &ShareActions::enable);
  enable();
}

QAction* ShareActions::for_one(const QString& text, Condition applies, Command command) {
  QAction* action = make_action(this, text, std::nullopt, {},
                                [this, command = std::move(command)] { command(selected().front()); });
  conditions_.emplace_back(action, std::move(applies));
  return action;
}

void ShareActions::make_menu_actions() {
  const auto has_link = [](const Share& share) { return !share.link.isEmpty(); };
  const auto has_files = [](const Share& share) { return !share.link.isEmpty() && !share.fraction; };
  const auto run = [this](void (ShareCommands::*command)(const Share&)) {
    return std::bind_front(command, commands_);
  };
  passing_on_ = {show_link, copy_link_, for_one(tr("Show a Co&de…"), has_link, [this](const Share& share) {
                   auto* dialog = new LinkDialog(list_.window(), connection_, shares_, share.key);
                   dialog->show_code(!connection_.codes().status(share.key).is_usable());
                   present(dialog);
                 })};
  const auto can_open = [this](const Share& share) {
    return share.text || (share.has_finished_files() && !connection_.is_remote());
  };
  share_again_ = for_one(tr("Share A&gain"), &Share::has_finished_files, run(&ShareCommands::share_again));
  on_files_ = {for_one(tr("&Open"), can_open, [this](const Share& share) { opener_.open(share); }),
               open_folder,
               for_one(tr("Mo&ve Files…"), has_files, run(&ShareCommands::move)),
               for_one(tr("Loca&te Files…"), has_files, run(&ShareCommands::locate)),
               for_one(tr("C&heck Again"), has_files, run(&ShareCommands::check_again)),
               share_again_};
  open_folder->setVisible(!connection_.is_remote());
  on_transfer_ = {for_one(tr("L&imits…"), has_link,
                          [this](const Share& share) {
                            present(new LimitsDialog(list_.window(), connection_.rpc(), share));
                          }),
                  for_one(tr("&Add a Peer…"), has_link, run(&ShareCommands::add_peer)),
                  for_one(
                      tr("Resi&ze Mirror…"), [](const Share& share) { return share.fraction.has_value(); },
                      run(&ShareCommands::resize_mirror))};
}

void ShareActions::make_version_actions() {
  const auto has_key = [](const Share& share) { return share.is_published() && !share.link.isEmpty(); };
  const auto can_publish = [has_key](const Share& share) {
    return has_key(share) && share.phase != Phase::kPaused;
  };
  const auto toggle = [this](const Share& share) {
    commands_->set_automatic(share, !share.version->is_automatic);
  };
  publish_ =
      for_one(tr("Publish &New Version"), can_publish, std::bind_front(&ShareCommands::publish, commands_));
  watch_ = for_one(tr("Publish A&utomatically"), &Share::is_published, toggle);
  export_key_ =
      for_one(tr("Export the &Key…"), has_key, std::bind_front(&ShareCommands::export_key, commands_));
  follow_ = for_one(tr("Follow &Updates"), &Share::can_follow, toggle);
  watch_->setCheckable(true);
  follow_->setCheckable(true);
  on_files_ += {publish_, watch_, export_key_, follow_};
}

void ShareActions::show_version_actions(const Share& share) {
  share_again_->setVisible(!share.is_published());
  for (QAction* action : {publish_, watch_, export_key_}) action->setVisible(share.is_published());
  follow_->setVisible(share.can_follow());
  for (QAction* action : {watch_, follow_}) action->setChecked(share.version && share.version->is_automatic);
}

void ShareActions::make_queue_actions() {
  const auto last = [this] {
    int position = 0;
    for (const Share& share : shares_.shares())
      position = std::max(position, share.queue_position.value_or(0));
    return position;
  };
  const auto can_rise = [](const Share& share) { return share.queue_position > 0; };
  const auto can_sink = [last](const Share& share) {
    return share.queue_position && share.queue_position < last();
  };
  const auto by = [this](int steps) {
    return [this, steps](const Share& share) {
      commands_->move_in_queue(share, share.queue_position.value_or(0) + steps);
    };
  };
  on_queue_ = {
      for_one(tr("&First"), can_rise, [this](const Share& share) { commands_->move_in_queue(share, 0); }),
      for_one(tr("&Earlier"), can_rise, by(-1)), for_one(tr("&Later"), can_sink, by(1)),
      for_one(tr("La&st"), can_sink,
              [this, last](const Share& share) { commands_->move_in_queue(share, last()); })};
  on_queue_[1]->setShortcut(Qt::ALT | Qt::Key_Up);
  on_queue_[2]->setShortcut(Qt::ALT | Qt::Key_Down);
}

void ShareActions::follow_list() {
  TableView& view = list_.view();
  // These shortcuts apply only in the list. Elsewhere the keys act on text, or would seem to act on a file.
  for (QAction* action : {remove, copy_link_}) {
    action->setShortcutContext(Qt::WidgetShortcut);
    view.addAction(action);
  }
  view.setContextMenuPolicy(Qt::CustomContextMenu);
  connect(&view, &QWidget::customContextMenuRequested, this, [this](const QPoint& place) {
    auto* menu = new QMenu(&list_);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    add_to(*menu);
    menu->popup(list_.view().viewport()->mapToGlobal(place));
  });
  // The signal `activated` would not do, since some desktops emit it on a single click.
  connect(&view, &QAbstractItemView::doubleClicked, this, &ShareActions::activate);
  for (const Qt::Key key : {Qt::Key_Return, Qt::Key_Enter})
    new QShortcut(QKeySequence(key), &view, this, &ShareActions::activate, Qt::WidgetShortcut);
  connect(&list_, &ShareList::selection_changed, this, &ShareActions::enable);
}

void ShareActions::add_to(QMenu& menu) const {
  for (const QList<QAction*>& group : {QList{resume, pause}, passing_on_, on_files_, on_transfer_}) {
    menu.addSeparator();
    menu.addActions(group);
  }
  menu.addMenu(tr("Place in the &Queue"))->addActions(on_queue_);
  menu.addSeparator();
  menu.addAction(remove);
}

void ShareActions::set_all_running(bool running) { set_running(shares_.shares(), running); }

void ShareActions::apply(Remedy remedy, const Share& share) {
  switch (remedy) {
    case Remedy::kKeepBoth:
      return commands_->settle_clash(share, "keep_both");
    case Remedy::kReplace:
      return commands_->settle_clash(share, "overwrite");
    case Remedy::kAnotherFolder:
      return commands_->move(share);
    case Remedy::kLocate:
      return commands_->locate(share);
    case Remedy::kShareAgain:
      return commands_->share_again(share);
    case Remedy::kPublish:
      return commands_->publish(share);
    case Remedy::kWatch:
      return commands_->set_automatic(share, true);
    case Remedy::kDiscardEdits:
      return commands_->discard_edits(share);
    case Remedy::kOpenFolder:
      return opener_.open_folder(share);
    case Remedy::kCheckAgain:
      return commands_->check_again(share);
    case Remedy::kFetchAgain:
      return commands_->fetch_again(share);
    case Remedy::kTryAgain:
      return commands_->try_again(share);
    case Remedy::kFetchNext:
      return commands_->move_in_queue(share, 0);
    case Remedy::kLiftLimit:
      return commands_->lift_limit(share);
    case Remedy::kAddPeer:
      return commands_->add_peer(share);
    case Remedy::kNetwork:
      Q_EMIT network_requested();
      return;
    case Remedy::kSettings:
      Q_EMIT settings_requested();
      return;
    case Remedy::kRemove:
      return remover_->confirm({share});
  }
}

std::vector<Share> ShareActions::selected() const {
  std::vector<Share> chosen;
  for (const ShareKey key : list_.selection()) chosen.push_back(*shares_.find(key));
  return chosen;
}

void ShareActions::enable() {
  const std::vector<Share> chosen = connection_.is_open() ? selected() : std::vector<Share>();
  const bool is_one = chosen.size() == 1;
  pause->setEnabled(std::ranges::any_of(chosen, &Share::is_running));
  resume->setEnabled(!std::ranges::all_of(chosen, &Share::is_running));
  remove->setEnabled(!chosen.empty());
  copy_link_->setEnabled(
      std::ranges::any_of(chosen, [](const Share& share) { return !share.link.isEmpty(); }));
  show_link->setEnabled(is_one);
  open_folder->setEnabled(is_one && !chosen.front().fraction);
  show_version_actions(is_one ? chosen.front() : Share());
  for (const auto& [action, applies] : conditions_) action->setEnabled(is_one && applies(chosen.front()));
}

void ShareActions::set_running(const std::vector<Share>& shares, bool running) {
  for (const Share& share : shares) commands_->set_running(share, running);
}

void ShareActions::copy_links() {
  QStringList links;
  for (const Share& share : selected()) {
    if (!share.link.isEmpty()) links.append(share.link);
  }
  QGuiApplication::clipboard()->setText(links.join('\n'));
  Q_EMIT copied();
}

// What a receiver wants of a finished download is the file, and what a sharer wants is the link.
void ShareActions::activate() {
  const Share* share = shares_.find(list_.current());
  QAction* open_file = on_files_.front();
  (share != nullptr && !share->shared_from_here && open_file->isEnabled() ? open_file : show_link)->trigger();
}

}  // namespace spate::gui
