// Asks which files and folders go into a new share, and what to leave out.
#pragma once

#include <QByteArrayList>
#include <QDialog>
#include <QJsonObject>

class QCheckBox;
class QLineEdit;
class QListWidget;
class QPushButton;

namespace spate::gui {

class PublishOptions;

class ShareDialog : public QDialog {
  Q_OBJECT

 public:
  /// `order` fills the fields in, and has the form of the parameters of `add`. A share for a short code is
  /// always private.
  ShareDialog(QWidget* parent, const QJsonObject& order, bool is_local, bool is_for_code);

 Q_SIGNALS:
  /// There is one order, unless the user wants a link for each path.
  void ordered(const QList<QJsonObject>& orders);

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dragMoveEvent(QDragMoveEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  void lay_out(bool is_local);
  [[nodiscard]] QLayout* make_path_buttons(bool is_local);
  void add_paths(const QByteArrayList& paths);
  void enable();
  [[nodiscard]] QByteArrayList paths() const;
  [[nodiscard]] QJsonObject order(const QByteArrayList& paths) const;
  void share();

  QListWidget* paths_;
  QLineEdit* name_;
  QLineEdit* exclude_;
  QLineEdit* web_seeds_;
  QCheckBox* separate_;
  QCheckBox* gitignore_;
  QCheckBox* follow_links_;
  QCheckBox* private_;
  QCheckBox* once_;
  PublishOptions* publishing_;
  QPushButton* share_;
};

}  // namespace spate::gui
