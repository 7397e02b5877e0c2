// Which ways out the app offers for a share that has stopped or stalled.
#pragma once

#include <vector>

namespace spate::gui {

struct Share;

enum class Remedy {
  kKeepBoth,
  kReplace,
  kAnotherFolder,
  kLocate,
  kShareAgain,
  kPublish,
  kWatch,
  kDiscardEdits,
  kOpenFolder,
  kCheckAgain,
  kFetchAgain,
  kTryAgain,
  kFetchNext,
  kLiftLimit,
  kAddPeer,
  kNetwork,
  kSettings,
  kRemove,
};

/// Never empty for a share that needs attention.
[[nodiscard]] std::vector<Remedy> remedies_for(const Share& share);

}  // namespace spate::gui
