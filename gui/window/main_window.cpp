#include "gui/window/main_window.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QDropEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QScreen>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabWidget>
#include <algorithm>
#include <utility>

#include "gui/client/connection.hpp"
#include "gui/details/details_pane.hpp"
#include "gui/dialogs/network_dialog.hpp"
#include "gui/dialogs/prompts.hpp"
#include "gui/dialogs/settings_dialog.hpp"
#include "gui/look/table_view.hpp"
#include "gui/models/share_model.hpp"
#include "gui/text/wording.hpp"
#include "gui/window/action.hpp"
#include "gui/window/announcer.hpp"
#include "gui/window/connection_bar.hpp"
#include "gui/window/fetcher.hpp"
#include "gui/window/file_opener.hpp"
#include "gui/window/intake.hpp"
#include "gui/window/message_bar.hpp"
#include "gui/window/quit_prompt.hpp"
#include "gui/window/share_actions.hpp"
#include "gui/window/share_list.hpp"
#include "gui/window/sharer.hpp"
#include "gui/window/status_line.hpp"
#include "gui/window/tool_bar.hpp"
#include "gui/window/tray.hpp"
#include "gui/window/welcome.hpp"

namespace spate::gui {

MainWindow::MainWindow(Connection& connection, ShareModel& shares, Preferences& preferences)
    : connection_(connection),
      shares_(shares),
      preferences_(preferences),
      opener_(new FileOpener(*this)),
      sharer_(new Sharer(*this, connection, shares, preferences)),
      fetcher_(new Fetcher(*this, connection, shares)),
      intake_(new Intake(*this, connection, *sharer_, *fetcher_)),
      list_(new ShareList(shares)),
      actions_(new ShareActions(*list_, connection, shares, *opener_)),
      details_(new DetailsPane(connection, shares)),
      messages_(new MessageBar),
      splitter_(new QSplitter(Qt::Vertical)),
      pages_(new QStackedWidget) {
  setWindowIcon(app_icon());
  setAcceptDrops(true);
  lay_out();
  build_menus();
  follow_daemon();
  connect_parts();
  connect(&preferences, &Preferences::changed, this, [this] { apply_theme(preferences_.theme()); });
  apply_theme(preferences.theme());
  show_page();
}

MainWindow::~MainWindow() {
  preferences_.set_layout("window", saveGeometry());
  preferences_.set_layout("splitter", splitter_->saveState());
  preferences_.set_layout("columns", list_->view().save_columns());
}

void MainWindow::lay_out() {
  const int digit = fontMetrics().horizontalAdvance('0');
  const int line = fontMetrics().height();
  splitter_->addWidget(list_);
  splitter_->addWidget(details_);
  splitter_->setCollapsible(0, false);
  splitter_->setSizes({18 * line, 26 * line});
  pages_->addWidget(new Welcome(*intake_));
  pages_->addWidget(splitter_);

  setCentralWidget(new QWidget);
  auto* column = new QVBoxLayout(centralWidget());
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget((new ConnectionBar(connection_))->inset());
  column->addWidget(messages_->inset());
  column->addWidget(pages_, 1);
  setStatusBar(new StatusLine(connection_));

  if (!restoreGeometry(preferences_.layout("window"))) {
    resize(QSize(160 * digit, 48 * line).boundedTo(screen()->availableSize() * 0.92));
  }
  splitter_->restoreState(preferences_.layout("splitter"));
  list_->view().restore_columns(preferences_.layout("columns"));
}

void MainWindow::build_menus() {
  QAction* settings = make_action(this, tr("S&ettings…"), Glyph::kSettings, Qt::CTRL | Qt::Key_Comma,
                                  [this] { show_settings(); });
  QAction* network = make_action(this, tr("&Network…"), Glyph::kNetwork, Qt::CTRL | Qt::SHIFT | Qt::Key_N,
                                 [this] { show_network(); });
  QAction* quit = make_action(this, tr("&Quit"), std::nullopt, Qt::CTRL | Qt::Key_Q, [this] { leave(true); });
  const QList all{make_action(this, tr("Resum&e All"), std::nullopt, Qt::CTRL | Qt::SHIFT | Qt::Key_R,
                              [this] { actions_->set_all_running(true); }),
                  make_action(this, tr("Pau&se All"), std::nullopt, Qt::CTRL | Qt::SHIFT | Qt::Key_P,
                              [this] { actions_->set_all_running(false); })};

  QMenu* file = menuBar()->addMenu(tr("&File"));
  file->addActions(intake_->share_actions() + intake_->more_share_actions() +
                   QList{intake_->code_action(), intake_->nearby_action()});
  file->addSeparator();
  file->addActions({intake_->open_link_action(), intake_->paste_action()});
  file->addSeparator();
  file->addAction(settings);
  file->addSeparator();
  file->addAction(
      make_action(this, tr("&Close Window"), std::nullopt, Qt::CTRL | Qt::Key_W, [this] { close(); }));
  file->addAction(quit);
  QMenu* share = menuBar()->addMenu(tr("&Share"));
  actions_->add_to(*share);
  share->addSeparator();
  share->addActions(all);
  QMenu* view = menuBar()->addMenu(tr("&View"));
  build_view_menu(*view);
  view->addAction(network);
  menuBar()->addMenu(tr("&Help"))->addAction(tr("&About Spate"), this, &MainWindow::show_about);

  build_tool_bar(network, settings);

  auto* in_tray = new QMenu(this);
  in_tray->addAction(tr("Show &Window"), this, &MainWindow::come_forward);
  in_tray->addActions(QList{intake_->open_link_action()} + all);
  in_tray->addSeparator();
  in_tray->addAction(quit);
  tray_ = new Tray(*in_tray, connection_, preferences_);
  connect(tray_, &Tray::clicked, this, [this] { isVisible() && !isMinimized() ? hide() : come_forward(); });
}

void MainWindow::build_tool_bar(QAction* network, QAction* settings) {
  auto* tools = new ToolBar(tr("Toolbar"));
  addToolBar(tools);
  tools->addActions(intake_->share_actions() +
                    QList{intake_->code_action(), intake_->nearby_action(), intake_->open_link_action()});
  tools->addSeparator();
  tools->addActions({actions_->resume, actions_->pause, actions_->remove});
  tools->addSeparator();
  tools->addActions({actions_->show_link, actions_->open_folder});
  auto* gap = new QWidget;
  gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
  tools->addWidget(gap);
  tools->addActions({network, settings});
  tools->set_optional_texts(QList{network, settings, actions_->open_folder, actions_->show_link,
                                  actions_->remove, actions_->pause, actions_->resume,
                                  intake_->nearby_action(), intake_->code_action()} +
                            intake_->share_actions());
}

void MainWindow::connect_parts() {
  connect(opener_, &FileOpener::told, messages_, &MessageBar::post);
  connect(sharer_, &Sharer::told, messages_, &MessageBar::post);
  connect(intake_, &Intake::told, messages_, &MessageBar::post);
  connect(actions_, &ShareActions::told, messages_, &MessageBar::post);
  connect(sharer_, &Sharer::added, list_, &ShareList::select);
  connect(sharer_, &Sharer::settings_requested, this, &MainWindow::show_settings);
  connect(fetcher_, &Fetcher::added, list_, &ShareList::select);
  connect(fetcher_, &Fetcher::offer_shown, this, [this](const QString& sender) {
    tray_->notify(tr("Files from a nearby device"),
                  tr("“%1” wants to send you files").arg(Wording::shorten(sender)),
                  [this] { come_forward(); });
    QApplication::alert(this);
  });
  connect(actions_, &ShareActions::copied, this, [this] { statusBar()->showMessage(tr("Copied"), 2000); });
  connect(actions_, &ShareActions::shared_again, sharer_, &Sharer::show_link);
  connect(actions_, &ShareActions::settings_requested, this, &MainWindow::show_settings);
  connect(actions_, &ShareActions::network_requested, this, &MainWindow::show_network);
  connect(list_, &ShareList::selection_changed, details_, [this] { details_->select(list_->current()); });
  connect(details_, &DetailsPane::remedy_chosen, this, [this](ShareKey key, Remedy remedy) {
    if (const Share* share = shares_.find(key)) actions_->apply(remedy, *share);
  });
  connect(details_, &DetailsPane::open_requested, this, [this](ShareKey key, const QString& path) {
    if (const Share* share = shares_.find(key)) opener_->open(*share, path);
  });
}

void MainWindow::build_view_menu(QMenu& menu) {
  menu.addAction(make_action(this, tr("&Search"), Glyph::kSearch, QKeySequence::Find,
                             [this] { list_->begin_search(); }));
  menu.addSeparator();
  for (int tab = 0; tab < details_->tabs().count(); ++tab) {
    const QKeySequence keys(Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + tab));
    menu.addAction(make_action(this, details_->tabs().tabText(tab), std::nullopt, keys,
                               [this, tab] { details_->tabs().setCurrentIndex(tab); }));
  }
  menu.addSeparator();
  menu.addAction(tr("&Messages…"), messages_, &MessageBar::show_history);
}

void MainWindow::follow_daemon() {
  connect(&connection_, &Connection::shares_listed, this, [this](const std::vector<Share>& shares) {
    shares_.replace(shares);
    if (list_->current() == 0) list_->view().setCurrentIndex(list_->view().model()->index(0, 0));
  });
  connect(&connection_, &Connection::shares_changed, &shares_, &ShareModel::update);
  connect(&connection_, &Connection::shares_changed, messages_,
          [this](const std::vector<Share>& /*changed*/, const std::vector<ShareKey>& removed) {
            messages_->forget(removed);
          });
  connect(&connection_, &Connection::limits_changed, this,
          [this] { shares_.set_overall_down_limit(connection_.limits().down); });
  const auto* announcer = new Announcer(*this, {connection_, shares_, preferences_, *opener_, *tray_});
  connect(announcer, &Announcer::told, messages_, &MessageBar::post);
  connect(&connection_, &Connection::state_changed, this, [this] {
    if (!connection_.is_open()) shares_.forget_rates();
    if (connection_.is_remote()) setWindowTitle(connection_.info().host);
    show_page();
  });
  connect(&shares_, &ShareModel::updated, this, &MainWindow::show_page);
}

void MainWindow::show_page() {
  QWidget* page = pages_->widget(shares_.rowCount() == 0 ? 0 : 1);
  const bool arrives = page != pages_->currentWidget() || pages_->isEnabled() != connection_.is_open();
  pages_->setCurrentWidget(page);
  pages_->setEnabled(connection_.is_open());
  if (arrives && page == splitter_) list_->setFocus();
}

void MainWindow::show_settings() {
  auto* dialog = new SettingsDialog(this, connection_, preferences_);
  dialog->setWindowModality(Qt::WindowModal);
  present(dialog);
}

void MainWindow::show_network() { present(new NetworkDialog(this, connection_.rpc())); }

void MainWindow::show_about() {
  QMessageBox* box = make_question(
      this, Tone::kActive, tr("Spate %1").arg(QApplication::applicationVersion()),
      tr("Moves files from whoever has them to whoever wants them, from many peers at once, with fountain "
         "codes. Free software under the MIT licence. Built with Qt %1.")
              .arg(qVersion()) +
          ' ' +
          tr("The German, Spanish and Chinese translations were made by a language model, and no person has "
             "checked them."));
  box->setWindowTitle(tr("About Spate"));
  box->setIconPixmap(windowIcon().pixmap(64));
  present(box);
}

void MainWindow::open(const std::vector<Request>& requests) {
  come_forward();
  intake_->take(requests);
}

void MainWindow::come_forward() {
  setWindowState(windowState() & ~Qt::WindowMinimized);
  show();
  raise();
  activateWindow();
}

void MainWindow::leave(bool asked_to_quit) {
  const auto running = static_cast<int>(
      connection_.is_open() ? std::ranges::count_if(shares_.shares(), &Share::is_running) : 0);
  const auto quit = [this] { Q_EMIT finished(); };
  switch (QuitPrompt::step_for({asked_to_quit, tray_->is_shown(), connection_.owns_engine(), running,
                                preferences_.is_on(Preferences::Switch::kRemindOfDaemon)})) {
    case QuitPrompt::Step::kQuit:
      return quit();
    case QuitPrompt::Step::kHideInTray:
      if (!std::exchange(told_of_tray_, true)) {
        tray_->notify(tr("Spate is still running"),
                      tr("Transfers go on. To quit, use its icon in the tray."));
      }
      return hide();
    case QuitPrompt::Step::kConfirmStop:
      come_forward();
      return QuitPrompt::confirm_stop(*this, running, quit);
    case QuitPrompt::Step::kRemindOfDaemon:
      come_forward();
      return QuitPrompt::remind_of_daemon(*this, running, preferences_, quit);
  }
}

void MainWindow::closeEvent(QCloseEvent* event) {
  // The desktop is logging out, and a question would hold it up.
  if (qGuiApp->isSavingSession()) return event->accept();
  event->ignore();
  leave(false);
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  accept_as_copy(*event, !requests_from(*event->mimeData()).empty());
}

void MainWindow::dragMoveEvent(QDragMoveEvent* event) { accept_as_copy(*event, true); }

void MainWindow::dropEvent(QDropEvent* event) {
  intake_->take(*event->mimeData());
  accept_as_copy(*event, true);
}

}  // namespace spate::gui
