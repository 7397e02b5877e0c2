// A field for a folder on the daemon's host, with a button to browse if that host is this one.
#pragma once

#include <QCoreApplication>
#include <QWidget>

class QLineEdit;

namespace spate::gui {

class FolderField : public QWidget {
  Q_DECLARE_TR_FUNCTIONS(FolderField)

 public:
  FolderField(const QString& accessible_name, bool is_local);

  [[nodiscard]] QLineEdit& edit() const { return *edit_; }
  /// On this host, a leading `~` stands for the home folder.
  [[nodiscard]] QString path() const;
  /// Lets the user choose another folder: by browsing, or else by typing over this one.
  void choose();

 private:
  QLineEdit* edit_;
  bool is_local_;
};

}  // namespace spate::gui
