// Translates the sentences that the daemon, which speaks only English, says about the network and about
// clashes.
#pragma once

#include <QCoreApplication>
#include <QString>

namespace spate::gui {

class DaemonWords {
  Q_DECLARE_TR_FUNCTIONS(DaemonWords)

 public:
  /// Takes whole sentences, after Advice::reword(). One that it does not know, perhaps from a newer daemon,
  /// stays in English.
  [[nodiscard]] static QString translate(const QString& text);

 private:
  [[nodiscard]] static QString translate_sentence(const QString& sentence);
};

}  // namespace spate::gui
