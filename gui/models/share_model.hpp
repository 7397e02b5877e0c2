// The daemon's shares as a table, in the order in which they became known.
#pragma once

#include <QAbstractTableModel>
#include <QHash>
#include <vector>

#include "gui/client/records.hpp"

namespace spate::gui {

class ShareModel : public QAbstractTableModel {
  Q_OBJECT

 public:
  enum Column {
    kName,
    kSize,
    kProgress,
    kStatus,
    kRate,
    kUpRate,
    kTimeLeft,
    kPeers,
    kHealth,
    kRatio,
    kAdded,
    kColumns
  };

  /// Rows that remain are not reset, so the selection survives a reconnection.
  void replace(const std::vector<Share>& shares);
  void update(const std::vector<Share>& changed, const std::vector<ShareKey>& removed);
  /// For a share in the answer to a call. Its first event may have come before, and is never the older.
  void insert_if_new(const Share& share);
  /// Clears the rates. Without a daemon they are unknown, and the last values would mislead.
  void forget_rates();
  /// Tells every share, now and later, of the download limit for all together.
  void set_overall_down_limit(double limit);

  /// References and pointers stay valid until the next change.
  [[nodiscard]] const std::vector<Share>& shares() const { return shares_; }
  [[nodiscard]] const Share& at(int row) const { return shares_[static_cast<std::size_t>(row)]; }
  [[nodiscard]] const Share* find(ShareKey key) const;
  [[nodiscard]] QModelIndex index_of(ShareKey key) const { return index(rows_.value(key, -1), 0); }

  int rowCount(const QModelIndex& parent = {}) const override;
  int columnCount(const QModelIndex& parent = {}) const override;
  QVariant data(const QModelIndex& index, int role) const override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

 Q_SIGNALS:
  /// Emitted once after each batch of changes.
  void updated();

 private:
  void remove(const std::vector<ShareKey>& keys);

  std::vector<Share> shares_;
  QHash<ShareKey, int> rows_;
  double overall_down_limit_ = 0;
};

}  // namespace spate::gui
