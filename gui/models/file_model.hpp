// Adapts a FileTree for Qt's views. An index's internal id is its entry's number.
#pragma once

#include <QAbstractItemModel>
#include <QIcon>
#include <array>

#include "gui/models/file_tree.hpp"

class QJsonArray;

namespace spate::gui {

class FileModel : public QAbstractItemModel {
  Q_OBJECT

 public:
  enum Column { kName, kSize, kProgress, kPriority, kColumns };

  FileModel();

  void reset(std::vector<Entry> entries, bool tickable);
  /// Updates the ticks and progress from a new listing of the same share, without resetting the views.
  void refresh(std::vector<Entry> entries);
  void update_progress(const std::vector<Entry>& entries);

  [[nodiscard]] const FileTree& tree() const { return tree_; }
  [[nodiscard]] bool has_ticks() const { return tree_.size() > 0 && tree_[0].ticked_leaves > 0; }
  /// Returns the ticked entries in the form of the RPC parameter `entries`.
  [[nodiscard]] QJsonArray ticked_entries() const;
  /// How many files are ticked, and their size.
  [[nodiscard]] QString summary() const;
  [[nodiscard]] QModelIndex index_of(int entry, int column = kName) const;
  [[nodiscard]] static int entry_of(const QModelIndex& index) { return static_cast<int>(index.internalId()); }

  QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
  QModelIndex parent(const QModelIndex& index) const override;
  int rowCount(const QModelIndex& parent = {}) const override;
  int columnCount(const QModelIndex& parent = {}) const override;
  Qt::ItemFlags flags(const QModelIndex& index) const override;
  QVariant data(const QModelIndex& index, int role) const override;
  bool setData(const QModelIndex& index, const QVariant& value, int role) override;
  QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
  void sort(int column, Qt::SortOrder direction) override;

 Q_SIGNALS:
  /// The user has ticked or unticked something.
  void ticks_changed();

 private:
  [[nodiscard]] QVariant name_data(int entry, int role) const;
  [[nodiscard]] QVariant progress_data(int entry, int role) const;

  FileTree tree_;
  std::array<QIcon, 3> icons_;  // Indexed by Entry::Kind.
  FileTree::Order order_ = FileTree::Order::kName;
  Qt::SortOrder direction_ = Qt::AscendingOrder;
  bool tickable_ = false;
};

}  // namespace spate::gui
