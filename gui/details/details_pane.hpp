// The details of the selected share, in tabs, below a banner that explains any problem.
#pragma once

#include <QTimer>
#include <QWidget>

#include "gui/client/poller.hpp"
#include "gui/client/remedies.hpp"
#include "gui/models/rate_log.hpp"

class QTabWidget;

namespace spate::gui {

class BlocksTab;
class Connection;
class FilesTab;
class InfoTab;
class PeerModel;
class ProblemBanner;
class ShareModel;

class DetailsPane : public QWidget {
  Q_OBJECT

 public:
  /// The arguments must outlive this object.
  DetailsPane(Connection& connection, const ShareModel& shares);

  /// A key of 0 selects nothing.
  void select(ShareKey key);
  [[nodiscard]] QTabWidget& tabs() { return *tabs_; }

 Q_SIGNALS:
  void remedy_chosen(qint64 key, spate::gui::Remedy remedy);
  /// `path` is below the share's root, as FileTree::path gives it.
  void open_requested(qint64 key, const QString& path);

 protected:
  void showEvent(QShowEvent* /*event*/) override { refresh(); }
  void hideEvent(QHideEvent* /*event*/) override { poller_.stop(); }

 private:
  void refresh();
  void take_details(const QJsonObject& details);
  void show_peers(std::vector<Peer> peers);
  void sample_rates();

  Connection& connection_;
  const ShareModel& shares_;
  ProblemBanner* problem_banner_;
  QTabWidget* tabs_;
  BlocksTab* blocks_;
  PeerModel* peer_model_;
  FilesTab* files_;
  InfoTab* info_;
  Poller poller_;
  QTimer sampler_;
  RateLog rates_;
  ShareKey key_ = 0;
  std::vector<Peer> peers_;
};

}  // namespace spate::gui
