#include "gui/details/problem_banner.hpp"

#include <QPushButton>
#include <utility>

#include "gui/text/wording.hpp"

namespace spate::gui {

ProblemBanner::ProblemBanner(bool is_local, std::function<void(Remedy)> chosen)
    : Banner(tr("What is wrong with the share")), is_local_(is_local), chosen_(std::move(chosen)) {}

void ProblemBanner::set_share(const Share* share) {
  if (share == nullptr) return clear();
  say(share->needs_attention() ? tone_of(*share) : Tone::kActive, Wording::explanation(*share));
  std::vector<Remedy> remedies = remedies_for(*share);
  if (!is_local_) std::erase(remedies, Remedy::kOpenFolder);
  if (remedies == remedies_) return;
  remedies_ = std::move(remedies);
  // A button is never relabelled, so a click that is under way cannot choose another remedy.
  for (QPushButton* button : std::exchange(buttons_, {})) {
    button->hide();
    button->deleteLater();
  }
  for (const Remedy remedy : remedies_) {
    buttons_.push_back(add_button(title(remedy), [this, remedy] { chosen_(remedy); }));
  }
}

QString ProblemBanner::title(Remedy remedy) {
  switch (remedy) {
    case Remedy::kKeepBoth:
      return tr("Keep Both");
    case Remedy::kReplace:
      return tr("Replace");
    case Remedy::kAnotherFolder:
      return tr("Another Folder…");
    case Remedy::kLocate:
      return tr("Locate…");
    case Remedy::kShareAgain:
      return tr("Share Again");
    case Remedy::kPublish:
      return tr("Publish New Version");
    case Remedy::kWatch:
      return tr("Publish Automatically");
    case Remedy::kDiscardEdits:
      return tr("Discard My Edits…");
    case Remedy::kOpenFolder:
      return tr("Open Folder");
    case Remedy::kCheckAgain:
      return tr("Check Again");
    case Remedy::kFetchAgain:
      return tr("Fetch Again…");
    case Remedy::kTryAgain:
      return tr("Try Again");
    case Remedy::kFetchNext:
      return tr("Fetch This First");
    case Remedy::kLiftLimit:
      return tr("Turn Off the Limit");
    case Remedy::kAddPeer:
      return tr("Add a Peer…");
    case Remedy::kNetwork:
      return tr("Check the Network…");
    case Remedy::kSettings:
      return tr("Settings…");
    case Remedy::kRemove:
      break;
  }
  return tr("Remove…");
}

}  // namespace spate::gui
