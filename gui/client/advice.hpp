// Turns the daemon's messages, whose advice is written for the command line, into advice that names the app's
// own controls. Every text from the daemon that can hold advice passes through here before it is shown.
// Those texts are in English, so only the names of the controls are translated here; DaemonWords knows some
// whole sentences.
#pragma once

#include <QCoreApplication>
#include <QString>

class QJsonObject;

namespace spate::gui {

class Advice {
  Q_DECLARE_TR_FUNCTIONS(Advice)

 public:
  /// Returns the `cause` in `details`, followed by the app's advice for its `error_kind`. If the app has no
  /// advice for that kind, or an older daemon has sent none, it returns reword(message).
  [[nodiscard]] static QString for_error(const QString& message, const QJsonObject& details);

  /// Replaces each phrase that names a flag or a command. This is for texts that have no kind, such as
  /// notices and network findings.
  [[nodiscard]] static QString reword(QString text);

  /// If a refusal starts with the name of one of the parameters of `add`, puts the field's label in its
  /// place.
  [[nodiscard]] static QString with_field_names(QString message);

 private:
  /// Starts with the punctuation that joins it to the cause. Empty if there is no advice.
  [[nodiscard]] static QString for_kind(const QString& kind);
};

}  // namespace spate::gui
