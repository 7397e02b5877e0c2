// Edits the window's preferences and the daemon's settings. The daemon validates its settings and writes them
// to its file.
#pragma once

#include <QCoreApplication>
#include <QDialog>
#include <utility>
#include <vector>

#include "gui/dialogs/setting_field.hpp"
#include "gui/models/preferences.hpp"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QTabWidget;

namespace spate::gui {

class Banner;
class Connection;

class SettingsDialog : public QDialog {
  Q_DECLARE_TR_FUNCTIONS(SettingsDialog)

 public:
  /// `connection` and `preferences` must outlive this object.
  SettingsDialog(QWidget* parent, Connection& connection, Preferences& preferences);

 private:
  QFormLayout* add_page(const QString& title);
  void add_preferences();
  void add_settings(const QJsonObject& settings);
  void save();
  void save_preferences();
  void show_refusal(const QString& message);
  [[nodiscard]] int page_of(const QWidget& widget) const;
  void point_at(const SettingField& field);

  Connection& connection_;
  Preferences& preferences_;
  QTabWidget* pages_;
  Banner* banner_;
  QComboBox* theme_;
  std::vector<std::pair<Preferences::Switch, QCheckBox*>> switches_;
  std::vector<SettingField> fields_;
};

}  // namespace spate::gui
