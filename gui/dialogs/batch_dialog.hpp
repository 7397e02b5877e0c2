// The dialog that turns several links into downloads in one folder.
#pragma once

#include <QDialog>

#include "gui/client/link_batch.hpp"

class QLabel;
class QPushButton;
class QStandardItemModel;

namespace spate::gui {

class Connection;
class DestinationBanner;
class FolderField;

class BatchDialog : public QDialog {
  Q_OBJECT

 public:
  BatchDialog(QWidget* parent, const Connection& connection);

  void append(const QStringList& links);

 Q_SIGNALS:
  void added(const spate::gui::Share& share);

 private:
  void lay_out(bool is_remote);
  void show_item(std::size_t index);
  void show_choice();
  [[nodiscard]] static QString status(const LinkBatch::Item& item);
  [[nodiscard]] std::vector<std::size_t> ticked() const;
  /// What the ticked links would meet, taken together.
  [[nodiscard]] Destination destination() const;
  /// `on_clash` applies only to the links that are shown to clash.
  void fetch(const QString& on_clash);

  LinkBatch batch_;
  QStandardItemModel* model_;
  QLabel* summary_;
  FolderField* folder_;
  DestinationBanner* obstacle_;
  QPushButton* fetch_;
  std::size_t unanswered_ = 0;
};

}  // namespace spate::gui
