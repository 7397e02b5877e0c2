// The actions that apply to the selected shares, and when each is enabled.
#pragma once

#include <QObject>
#include <vector>

#include "gui/client/remedies.hpp"
#include "gui/window/message.hpp"

class QAction;
class QMenu;

namespace spate::gui {

class Connection;
class FileOpener;
class ShareCommands;
class ShareList;
class ShareModel;
class ShareRemover;

class ShareActions : public QObject {
  Q_OBJECT

 public:
  /// `list` owns this object. The other arguments must outlive this object.
  ShareActions(ShareList& list, Connection& connection, const ShareModel& shares, FileOpener& opener);

  void add_to(QMenu& menu) const;
  void set_all_running(bool running);
  void apply(Remedy remedy, const Share& share);

  QAction* const pause;
  QAction* const resume;
  QAction* const remove;
  QAction* const show_link;
  QAction* const open_folder;

 Q_SIGNALS:
  void told(const spate::gui::Message& message);
  void copied();
  void shared_again(const spate::gui::Share& share);
  void network_requested();
  void settings_requested();

 private:
  using Command = std::function<void(const Share&)>;
  using Condition = std::function<bool(const Share&)>;

  /// Makes an action that is enabled while one share is selected, and `applies` to it.
  QAction* for_one(const QString& text, Condition applies, Command command);
  void make_menu_actions();
  void make_version_actions();
  void make_queue_actions();
  void show_version_actions(const Share& share);
  void follow_list();
  [[nodiscard]] std::vector<Share> selected() const;
  void enable();
  void set_running(const std::vector<Share>& shares, bool running);
  void copy_links();
  void activate();

  ShareList& list_;
  Connection& connection_;
  const ShareModel& shares_;
  FileOpener& opener_;
  ShareCommands* commands_;  // Owned by the list, as is the remover.
  ShareRemover* remover_;
  QAction* copy_link_;
  QList<QAction*> passing_on_;
  QList<QAction*> on_files_;
  QAction* share_again_ = nullptr;
  // These four are shown only for the shares that they apply to.
  QAction* publish_ = nullptr;
  QAction* watch_ = nullptr;
  QAction* export_key_ = nullptr;
  QAction* follow_ = nullptr;
  QList<QAction*> on_transfer_;
  QList<QAction*> on_queue_;
  std::vector<std::pair<QAction*, Condition>> conditions_;
};

}  // namespace spate::gui
