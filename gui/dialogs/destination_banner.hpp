// Says, before a download starts, what is wrong with its folder, and offers the ways out.
#pragma once

#include "gui/look/labels.hpp"

namespace spate::gui {

class DestinationBanner : public Banner {
  Q_OBJECT

 public:
  DestinationBanner();

  /// `size` is that of the chosen files.
  void set_destination(const Destination& destination, qint64 size);

 Q_SIGNALS:
  void keep_both_chosen();
  void replace_chosen();
  void another_folder_chosen();

 private:
  QPushButton* keep_both_;
  QPushButton* replace_;
};

}  // namespace spate::gui
