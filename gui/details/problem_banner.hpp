// The banner that says what is wrong with a share, with a button for each way out.
#pragma once

#include <functional>
#include <vector>

#include "gui/client/remedies.hpp"
#include "gui/look/labels.hpp"

namespace spate::gui {

class ProblemBanner : public Banner {
  Q_DECLARE_TR_FUNCTIONS(ProblemBanner)

 public:
  ProblemBanner(bool is_local, std::function<void(Remedy)> chosen);

  /// `share` may be null.
  void set_share(const Share* share);

 private:
  [[nodiscard]] static QString title(Remedy remedy);

  bool is_local_;
  std::function<void(Remedy)> chosen_;
  std::vector<Remedy> remedies_;
  std::vector<QPushButton*> buttons_;
};

}  // namespace spate::gui
