// The ways to pass a share on: its link, a short code, and an address for browsers. For a new share it shows
// the progress of hashing until the link is ready.
#pragma once

#include <QCoreApplication>
#include <QDialog>

#include "gui/client/records.hpp"

class QLabel;
class QProgressBar;
class QTabWidget;

namespace spate::gui {

class AddressPanel;
class Banner;
class BrowserPage;
class CodePage;
class Connection;
class ShareModel;

class LinkDialog : public QDialog {
  Q_DECLARE_TR_FUNCTIONS(LinkDialog)

 public:
  /// `connection` and `shares` must outlive this object.
  LinkDialog(QWidget* parent, Connection& connection, const ShareModel& shares, ShareKey key);

  void set_share(ShareKey key);
  /// Turns to the page of the short code. With `request`, it asks for one as soon as there is a link.
  void show_code(bool request);

 private:
  void refresh();

  const ShareModel& shares_;
  ShareKey key_;
  QLabel* name_;
  QLabel* waiting_;
  QLabel* follows_;
  QProgressBar* hashing_;
  QTabWidget* pages_;
  AddressPanel* link_;
  CodePage* code_;
  BrowserPage* browser_;
  Banner* problem_banner_;
};

}  // namespace spate::gui
