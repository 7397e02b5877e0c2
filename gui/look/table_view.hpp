// The table view used by the lists of shares, peers and files.
#pragma once

#include <QTreeView>
#include <initializer_list>
#include <vector>

namespace spate::gui {

class TableView : public QTreeView {
 public:
  /// `model` must outlive this object. `widths` are those of the columns, in digits.
  TableView(const QString& accessible_name, QAbstractItemModel& model, std::initializer_list<int> widths);

  /// Shown in the middle while there are no rows.
  void set_placeholder(const QString& text);

  /// These columns are hidden, in this order, while the first column would be too narrow to read.
  void set_optional_columns(std::vector<int> columns);
  /// Whether the user wants the column, even if there is no room for it now.
  [[nodiscard]] bool is_column_wanted(int column) const;
  /// A column that the user asks for is no longer optional.
  void want_column(int column, bool wanted);
  /// Returns the header's state as the user has chosen it.
  [[nodiscard]] QByteArray save_columns();
  void restore_columns(const QByteArray& state);

 protected:
  void resizeEvent(QResizeEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  void fit_columns();

  QString placeholder_;
  std::vector<int> optional_;
  std::vector<int> dropped_;  // The optional columns that are hidden for lack of room.
};

}  // namespace spate::gui
