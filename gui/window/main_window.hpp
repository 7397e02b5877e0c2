// The main window, which only connects its parts to each other.
#pragma once

#include <QMainWindow>
#include <vector>

#include "gui/client/request.hpp"

class QSplitter;
class QStackedWidget;

namespace spate::gui {

class Connection;
class DetailsPane;
class Fetcher;
class FileOpener;
class Intake;
class MessageBar;
class Preferences;
class ShareActions;
class ShareList;
class ShareModel;
class Sharer;
class Tray;

class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  /// The arguments must outlive this object. It keeps `shares` up to date from `connection`, which the caller
  /// starts afterwards.
  MainWindow(Connection& connection, ShareModel& shares, Preferences& preferences);
  ~MainWindow() override;

  /// Raises the window, and shares or opens each request.
  void open(const std::vector<Request>& requests);

 Q_SIGNALS:
  /// Emitted when the user has quit, and has been told what happens to the transfers.
  void finished();

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dragMoveEvent(QDragMoveEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  void lay_out();
  void build_menus();
  void build_tool_bar(QAction* network, QAction* settings);
  void connect_parts();
  void build_view_menu(QMenu& menu);
  void follow_daemon();
  void show_page();
  void show_settings();
  void show_network();
  void show_about();
  void come_forward();
  void leave(bool asked_to_quit);

  Connection& connection_;
  ShareModel& shares_;
  Preferences& preferences_;
  FileOpener* opener_;
  Sharer* sharer_;
  Fetcher* fetcher_;
  Intake* intake_;
  ShareList* list_;
  ShareActions* actions_;
  DetailsPane* details_;
  MessageBar* messages_;
  QSplitter* splitter_;
  QStackedWidget* pages_;
  Tray* tray_ = nullptr;
  bool told_of_tray_ = false;
};

}  // namespace spate::gui
