// Shows a share's short code, how long it lasts, and what has become of it.
#pragma once

#include <QCoreApplication>
#include <QTimer>
#include <QWidget>

#include "gui/client/records.hpp"

class QLabel;
class QPushButton;

namespace spate::gui {

class Banner;
class ShortCodes;

class CodePage : public QWidget {
  Q_DECLARE_TR_FUNCTIONS(CodePage)

 public:
  /// `codes` must outlive this object.
  explicit CodePage(ShortCodes& codes);

  void set_share(const Share& share);
  /// Asks for a code as soon as the share has a link.
  void request_when_ready();

 private:
  void refresh();

  ShortCodes& codes_;
  QLabel* words_;
  QLabel* time_left_;
  Banner* news_;
  QPushButton* request_;
  QPushButton* copy_;
  QPushButton* cancel_;
  QTimer countdown_;
  ShareKey key_ = 0;
  bool has_link_ = false;
  bool wants_code_ = false;
};

}  // namespace spate::gui
