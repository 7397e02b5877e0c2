// The dialog that turns a link, a short code or a nearby device's offer into a download. The user sees the
// files, ticks those wanted, and chooses a folder. Until then only the list of files is fetched.
#pragma once

#include <QDialog>

#include "gui/client/preview.hpp"
#include "gui/client/typed_code.hpp"

class QLabel;
class QLineEdit;

namespace spate::gui {

class Banner;
class Connection;
class DestinationBanner;
class FetchOptions;
class FileModel;
class FolderField;
class ShareModel;
class TableView;

class FetchDialog : public QDialog {
  Q_OBJECT

 public:
  /// `connection` and `shares` must outlive this object. `link` may be empty, or as it was pasted.
  FetchDialog(QWidget* parent, Connection& connection, const ShareModel& shares, const QString& link);
  /// The dialog is accepted or rejected as the offer is.
  FetchDialog(QWidget* parent, Connection& connection, const ShareModel& shares, const Offer& offer);

  /// Empty unless the dialog holds a valid link.
  [[nodiscard]] const QString& link() const { return valid_link_; }
  /// Whether closing the dialog would lose choices that the user has made in it.
  [[nodiscard]] bool has_choices() const;

  void done(int result) override;

 Q_SIGNALS:
  void added(const spate::gui::Share& share);
  /// The user has put more than one link into the field.
  void several_links_entered(const QStringList& links);

 private:
  FetchDialog(QWidget* parent, Connection& connection, const ShareModel& shares, const QString& link,
              const Offer* offer);

  void lay_out(const Offer* offer);
  void follow_preview();
  void look_into_link();
  void explain_link(const QString& error);
  void show_waiting(const Share& share);
  void show_failure(const QString& reason);
  void show_files();
  void show_choice();
  /// Asks what the chosen files would meet in the folder, and then runs `if_clear` if nothing is in the way.
  void check_destination(const std::function<void()>& if_clear);
  void go_on();
  /// `on_clash` is the parameter of `add` that settles a clash, or empty.
  void fetch(const QString& on_clash);
  [[nodiscard]] QJsonObject request() const;
  [[nodiscard]] QJsonObject placement() const;
  [[nodiscard]] bool saves_files() const;

  Connection& connection_;
  const ShareModel& shares_;
  const bool is_offer_;
  Preview preview_;
  QLineEdit* link_;
  Banner* banner_;
  QWidget* add_peer_;
  QWidget* correct_;
  QWidget* try_again_;
  FileModel* model_;
  TableView* files_;
  QLabel* summary_;
  FolderField* folder_;
  DestinationBanner* obstacle_;
  FetchOptions* options_;
  QPushButton* fetch_;
  QTimer folder_settled_;
  std::unique_ptr<QObject> check_;  // Destroying this cancels the reply about the folder.
  Destination destination_;
  QString valid_link_;
  TypedCode code_;
  QStringList peers_;
  bool is_busy_ = false;  // A code is being looked up, or the download is being added.
  bool has_choices_ = false;
  bool already_listed_ = false;
  std::optional<double> listed_fraction_;  // Set if the listed share is a mirror.
};

}  // namespace spate::gui
