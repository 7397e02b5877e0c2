// The choices about a download that most people leave alone, folded away behind a button.
#pragma once

#include <QWidget>

class QCheckBox;
class QJsonObject;
class QLineEdit;
class QSpinBox;

namespace spate::gui {

class FolderField;

class FetchOptions : public QWidget {
  Q_OBJECT

 public:
  explicit FetchOptions(bool is_local);

  /// Only a published link can be followed.
  void set_published(bool is_published);
  [[nodiscard]] bool is_mirror() const;
  /// The name to save under. Empty for the share's own.
  [[nodiscard]] QString name() const;
  /// Adds what is chosen to the parameters of the method `add`.
  void add_to(QJsonObject& parameters) const;

 Q_SIGNALS:
  /// The name has changed, or whether it is a mirror.
  void changed();

 private:
  [[nodiscard]] QWidget* make_folded_part();

  QCheckBox* sequential_;
  QCheckBox* paused_;
  QCheckBox* follow_;
  QLineEdit* name_;
  FolderField* reuse_;
  QLineEdit* web_seeds_;
  QLineEdit* group_;
  QCheckBox* no_times_;
  QCheckBox* mirror_;
  QSpinBox* percent_;
};

}  // namespace spate::gui
