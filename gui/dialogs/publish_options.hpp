// The choices that give a new share a link which follows changes.
#pragma once

#include <QWidget>

class QCheckBox;
class QJsonObject;
class QLabel;
class QPushButton;

namespace spate::gui {

class PublishOptions : public QWidget {
  Q_OBJECT

 public:
  /// `order` fills the fields in, and has the form of the parameters of `add`.
  PublishOptions(const QJsonObject& order, bool is_local);

  /// Tells it how many links the paths will get, and whether each link is for one path.
  void set_links(int count, bool have_one_path_each);
  [[nodiscard]] bool is_on() const;
  /// Adds what is chosen to the parameters of the method `add`.
  void add_to(QJsonObject& parameters) const;

 Q_SIGNALS:
  void toggled();

 private:
  void choose_key(bool is_local);
  void refresh();
  [[nodiscard]] bool can_take_key() const { return is_on() && link_count_ <= 1; }

  QCheckBox* publish_;
  QCheckBox* watch_;
  QPushButton* key_button_;
  QLabel* note_;
  QString key_file_;
  int link_count_ = 0;
  bool is_possible_ = true;
};

}  // namespace spate::gui
