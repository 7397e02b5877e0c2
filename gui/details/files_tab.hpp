// The selected share's files, with their progress, and check boxes that choose which are fetched. A file can
// be opened, or given a priority.
#pragma once

#include <QTimer>
#include <QWidget>
#include <memory>

#include "gui/client/file_listing.hpp"
#include "gui/models/file_model.hpp"

namespace spate::gui {

class Banner;
class TableView;

class FilesTab : public QWidget {
  Q_OBJECT

 public:
  /// `rpc` must outlive this object.
  FilesTab(RpcClient& rpc, bool is_local);

  /// `share` may be null. The files are listed only once the tab is visible.
  void set_share(const Share* share);

 Q_SIGNALS:
  void open_requested(const QString& path);

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* /*event*/) override { refresh_.stop(); }

 private:
  void list_if_stale();
  void show_listing();
  void refresh_visible_rows();
  void offer_to_apply();
  void apply();
  void list_again();
  void make_actions(bool is_local);
  void enable_actions();
  void prioritize(const QString& priority);

  RpcClient& rpc_;
  FileListing listing_;
  FileModel* model_;  // a child, so that it outlives the view
  TableView* view_;
  Banner* changes_;
  QWidget* apply_;
  Banner* refusal_;
  QAction* open_ = nullptr;
  QList<QAction*> priorities_;
  QTimer refresh_;
  std::unique_ptr<QObject> calls_;  // Destroying this cancels the pending replies about this share.
  int unanswered_ = 0;
  Share share_;
  qint64 chosen_size_ = 0;  // A change means that a client has chosen other files.
  bool stale_ = false;
};

}  // namespace spate::gui
