// Shows a link or a web address, to copy or to scan.
#pragma once

#include <QWidget>

class QPlainTextEdit;
class QPushButton;
class QVBoxLayout;

namespace spate::gui {

class QrCode;

class AddressPanel : public QWidget {
 public:
  AddressPanel(const QString& name, const QString& code_name, const QString& copy_title);

  /// Adds a widget above the address.
  void add_above(QWidget* widget);
  /// While it is empty, there is nothing to copy or scan.
  void set_address(const QString& address);

 private:
  QrCode* code_;
  QVBoxLayout* above_;
  QPlainTextEdit* address_;
  QPushButton* copy_;
};

}  // namespace spate::gui
