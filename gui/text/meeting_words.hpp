// Tells the user why two computers could not connect: what was found, what was tried, and the thing to do.
#pragma once

#include <QCoreApplication>
#include <QString>

namespace spate::gui {

struct Meeting;

class MeetingWords {
  Q_DECLARE_TR_FUNCTIONS(MeetingWords)

 public:
  /// Empty if the meeting says nothing about the failure, or its outcome is unknown to this version.
  [[nodiscard]] static QString explain(const Meeting& meeting);

 private:
  [[nodiscard]] static QString next_step(const Meeting& meeting);
  [[nodiscard]] static QString network(const QString& nat);
};

}  // namespace spate::gui
