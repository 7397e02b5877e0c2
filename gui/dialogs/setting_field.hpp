// The editor for one of the daemon's settings.
#pragma once

#include <QCoreApplication>
#include <QJsonValue>
#include <QString>
#include <functional>
#include <vector>

class QWidget;

namespace spate::gui {

struct SettingSpec {
  enum class Page { kTransfers, kSchedule, kNetwork, kRelays, kAdvanced };
  enum class Kind {
    kText,
    kFolder,
    kList,
    kRate,
    kDuration,
    kRatio,
    kCount,
    kSchedule,
    kSwitchUsuallyOff,
    kSwitchUsuallyOn,
    kLogLevel
  };

  QString name;  ///< As in the settings file.
  Page page = Page::kTransfers;
  Kind kind = Kind::kText;
  QString label;
  QString placeholder;  ///< Says what an empty value means.
  QString hint;

  /// The label without its accelerator and its colon.
  [[nodiscard]] QString title() const;
};

class SettingField {
  Q_DECLARE_TR_FUNCTIONS(SettingField)

 public:
  /// Every setting that the app knows how to show.
  [[nodiscard]] static std::vector<SettingSpec> specs();

  /// Puts the labels of the fields in place of the settings' keys in one of the daemon's refusals.
  [[nodiscard]] static QString with_labels(QString message);

  /// The caller puts the widget in a layout, which then owns it.
  SettingField(const SettingSpec& spec, const QJsonValue& value, bool is_local);

  [[nodiscard]] const QString& name() const { return name_; }
  [[nodiscard]] QWidget* widget() const { return widget_; }
  /// Returns the value as the method `configure` takes it, which is null if the field is empty.
  [[nodiscard]] QJsonValue value() const { return read_(); }
  /// Says why the value cannot be sent. Empty if it can.
  [[nodiscard]] QString problem() const { return check_ ? check_() : QString(); }
  /// Only what the user has changed is sent, so that the rest of the file stays as it was written.
  [[nodiscard]] bool is_changed() const { return value() != first_value_; }

 private:
  void make_switch(const SettingSpec& spec, const QJsonValue& value);
  void make_text(const SettingSpec& spec, const QJsonValue& value, bool is_local);
  void make_quantity(const SettingSpec& spec, const QJsonValue& value);
  void make_schedule(const QJsonValue& value);
  void make_log_level(const QJsonValue& value);

  QString name_;
  QWidget* widget_ = nullptr;
  std::function<QJsonValue()> read_;
  std::function<QString()> check_;
  QJsonValue first_value_;
};

}  // namespace spate::gui
