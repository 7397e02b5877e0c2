#include "gui/client/remedies.hpp"

#include "gui/client/records.hpp"

namespace spate::gui {
namespace {

std::vector<Remedy> remedies_for_failure(const Share& share) {
  using enum Remedy;
  const QString& kind = share.error_kind;
  if (share.fraction) return {kTryAgain, kRemove};
  if (kind == u"not_found" && !share.link.isEmpty()) return {kLocate, kTryAgain, kRemove};
  if (share.is_published()) return {kTryAgain, kRemove};
  if (share.shared_from_here) return {kind == u"changed" ? kShareAgain : kTryAgain, kRemove};
  if (kind == u"would_overwrite") return {kKeepBoth, kReplace, kAnotherFolder};
  if (kind == u"in_the_way" || kind == u"owned_by_other_user" || kind == u"name_taken" ||
      kind == u"appeared_meanwhile") {
    return {kKeepBoth, kAnotherFolder, kTryAgain};
  }
  if (kind == u"no_space" || kind == u"permission_denied" || kind == u"io")
    return {kAnotherFolder, kTryAgain};
  return {kind == u"changed" ? kCheckAgain : kTryAgain, kRemove};
}

std::vector<Remedy> remedies_for_versions(const Share& share) {
  using enum Remedy;
  const bool has_problem = !share.version->problem.isEmpty();
  if (share.is_published()) {
    if (has_problem || share.version->is_automatic) return {kPublish};
    return {kPublish, kWatch};
  }
  if (!has_problem) return {kOpenFolder, kDiscardEdits};
  if (share.fraction) return {kTryAgain, kRemove};
  return {kTryAgain, kAnotherFolder};
}

}  // namespace

std::vector<Remedy> remedies_for(const Share& share) {
  using enum Remedy;
  if (share.phase == Phase::kFailed) return remedies_for_failure(share);
  if (share.phase == Phase::kWaiting) {
    if (share.waiting_for == u"network") return {kNetwork, kSettings};
    if (share.waiting_for == u"files" && !share.shared_from_here) return {kLocate, kFetchAgain, kRemove};
    return {kLocate, kRemove};
  }
  if (share.has_version_news()) return remedies_for_versions(share);
  if (share.changed_files > 0 && share.stall.isEmpty() && !share.version) {
    if (share.shared_from_here) return {kShareAgain, kCheckAgain};
    return {kShareAgain, kFetchAgain, kCheckAgain};
  }
  if (share.phase == Phase::kQueued) return {kFetchNext, kSettings};
  if (share.is_held_by_limit()) return {kLiftLimit};
  if (share.stall.isEmpty()) return {};
  if (share.meeting && share.meeting->outcome.contains(u"relay")) return {kSettings, kAddPeer, kNetwork};
  const bool may_be_the_network = share.stall == u"no_addresses" || share.stall == u"no_answer" ||
                                  share.stall == u"no_broadcast" || share.stall == u"silent";
  if (may_be_the_network) return {kAddPeer, kNetwork};
  return {kAddPeer};
}

}  // namespace spate::gui
