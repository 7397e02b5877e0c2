// A transfer that starts from a published link: learns which version is the newest and fetches that, and
// perhaps each later one.
#pragma once

#include "app/engine/versioned_transfer.hpp"
#include "storage/link/link.hpp"
#include "storage/versions/copy_history.hpp"

namespace spate::app {

class FollowTransfer final : public VersionedTransfer {
 public:
  FollowTransfer(Context context, net::Node& node, FetchRequest request, storage::Link link);

  [[nodiscard]] TransferStatus status() const override;
  void stop(const std::function<void()>& done) override;

 private:
  struct Opened {
    LinkState link;
    std::shared_ptr<storage::CopyHistory> history;
    /// Where the versions go, as VersionDatabase names it. Nothing if they are not stored.
    std::optional<std::filesystem::path> place;
  };

  enum class Stage {
    kAsking,    ///< It waits a little for news, before it takes what it has.
    kSwapping,  ///< Between two versions' transfers.
    kFetching,
    kTidying,      ///< The version is complete, and what it has superseded is being removed.
    kUnconfirmed,  ///< The version was here already, but nobody has said that it is the newest.
    kSettled,      ///< It has reported the version as complete, or as failed.
  };

  [[nodiscard]] static Result<Opened> open(const storage::StateFolder& state, const FetchRequest& request,
                                           const storage::Link& link, const WaitGroup::Ticket& ticket);
  void on_open(Result<Opened> opened);
  void review();
  /// Applies the version again if one of the receiver's edited files has been moved away.
  void look_at_edits();

  /// The newest that is known, or else the link's own snapshot.
  [[nodiscard]] Version newest() const;
  void on_news(bool is_newer) override;
  void swap();
  void begin(const Version& version, std::vector<ContentId> earlier);

  void on_event(Event event) override;
  void on_complete(event::Complete complete);
  void settle();
  void on_failure(const Error& error);

  FetchRequest request_;
  storage::Link given_link_;
  std::optional<std::filesystem::path> place_;
  Stage stage_ = Stage::kAsking;
  bool has_completed_ = false;
  /// It turns to no other version, because it has given this one to its caller and is not to follow.
  bool is_pinned_ = false;
  std::vector<Event> held_;     ///< Complete and what came after it, until it settles.
  std::vector<KeptFile> kept_;  ///< As last told to the user.
  bool is_looking_at_edits_ = false;
  bool has_missed_an_edit_ = false;
  net::Interest interest_;
  net::Timer swap_timer_;
  net::Timer review_timer_;
};

}  // namespace spate::app
