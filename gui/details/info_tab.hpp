// The facts about the selected share that the list has no room for.
#pragma once

#include <QCoreApplication>
#include <QScrollArea>
#include <array>

class QLineEdit;

namespace spate::gui {

struct Share;

class InfoTab : public QScrollArea {
  Q_DECLARE_TR_FUNCTIONS(InfoTab)

 public:
  InfoTab();

  void set_share(const Share& share);

 private:
  std::array<QLineEdit*, 12> values_{};
};

}  // namespace spate::gui
