// The queue of downloads: its limit, its order, and downloads that get nowhere.
#include <gmock/gmock.h>

#include "app/daemon/shares/download_queue.hpp"
#include "tests/app/daemon/fixture.hpp"

namespace spate::app {
namespace {

class TheQueue : public ShareManagerFixture {
 protected:
  /// Adds the downloads 'a' to 'd', of which one may run at a time.
  TheQueue() {
    registry_.context().max_downloads = 1;
    for (const char letter : std::string("abcd")) add_download(letter);
  }

  static ContentId id_of(char letter) {
    ContentId id{};
    id.bytes[0] = static_cast<std::uint8_t>(letter);
    return id;
  }
  void add_download(char letter) {
    add({.location = {"/downloads", true}, .link = storage::format_link({.id = id_of(letter)})});
  }
  Share& download(char letter) { return *registry_.find(id_of(letter)); }
  Outcome put(char letter, std::size_t position) {
    return ask([&](const auto& answer) { manager_.move_in_queue(download(letter), position, answer); });
  }

  /// The letters in the queue's order, in upper case for those that have a transfer.
  static std::string letters_in(ShareRegistry& registry, const fakes::Transfers& transfers) {
    std::string letters(registry.listed().size(), '?');
    for (Share* const each : registry.listed()) {
      const bool runs =
          std::ranges::any_of(transfers.running, [&](const auto& one) { return each->runs(one.first); });
      letters.at(registry.sample(*each).queue_position.value()) =
          static_cast<char>(each->id()->bytes[0] - (runs ? 'a' - 'A' : 0));
    }
    return letters;
  }
  std::string letters() { return letters_in(registry_, transfers_); }
};

TEST_F(TheQueue, OnlyAsManyRunAsTheLimitAllows) {
  EXPECT_EQ(letters(), "Abcd");
  EXPECT_EQ(transfers_.started, 1U);
  EXPECT_EQ(download('b').status().phase, SharePhase::kQueued);
  EXPECT_EQ(download('b').status().state, ShareState::kFetching);

  registry_.context().max_downloads = 3;
  pass(std::chrono::seconds(1));
  EXPECT_EQ(letters(), "ABCd");
  registry_.context().max_downloads.reset();
  pass(std::chrono::seconds(1));
  EXPECT_EQ(letters(), "ABCD");
}

TEST_F(TheQueue, ADownloadThatIsPausedFailedOrRemovedGivesUpItsTurn) {
  set_paused(true);
  EXPECT_EQ(letters(), "aBcd");
  report(event::Failed{disk_full_});
  pass(std::chrono::seconds(1));
  EXPECT_EQ(letters(), "abCd");
  set_paused(false);
  EXPECT_EQ(letters(), "Abcd");
  remove();
  pass(std::chrono::seconds(1));
  EXPECT_EQ(letters(), "bCd");
}

TEST_F(TheQueue, AFinishedDownloadLeavesItAndGoesOnSeeding) {
  finish();
  pass(std::chrono::seconds(1));
  EXPECT_EQ(status().phase, SharePhase::kSeeding);
  EXPECT_FALSE(status().queue_position);
  EXPECT_EQ(download('b').status().queue_position, 0U);
  EXPECT_EQ(transfers_.running.size(), 2U);
  EXPECT_THAT(text_of(ask([&](const auto& answer) { manager_.move_in_queue(share(), 0, answer); })),
              testing::HasSubstr("only an unfinished download"));
}

TEST_F(TheQueue, ReorderingTakesEffectAtOnceAndANewDownloadComesLast) {
  EXPECT_EQ(text_of(put('d', 0)), "ok");
  EXPECT_EQ(letters(), "Dabc");
  put('a', 99);
  add_download('e');
  EXPECT_EQ(letters(), "Dbcae");
}

TEST_F(TheQueue, TwoReorderingsThatAreStoredTogetherBothCount) {
  catalog_.is_held = true;
  put('d', 0);
  put('c', 0);
  catalog_.is_held = false;
  settle();
  EXPECT_EQ(letters(), "Cdab");
}

TEST_F(TheQueue, AnOrderThatCannotBeStoredIsNotMade) {
  catalog_.failure = disk_full_;
  EXPECT_EQ(text_of(put('c', 0)), "nothing was changed: the disk is full");
  EXPECT_EQ(letters(), "Abcd");
}

TEST_F(TheQueue, ItsOrderIsRestoredFromTheCatalog) {
  put('c', 0);
  put('a', 2);
  fakes::Transfers transfers;
  ShareRegistry restored(
      {catalog_, disk_, disk_, [this] { return now_; }, nullptr, [](LogLevel, const std::string&) {}});
  restored.context() = {.transfers = &transfers, .max_downloads = 1};
  for (const auto& [key, record] : catalog_.records) restored.insert(record, {}, key);
  restored.probe();
  settle();
  EXPECT_EQ(letters_in(restored, transfers), "Cbad");
  EXPECT_EQ(transfers.started, 1U);
}

TEST_F(TheQueue, AStalledDownloadKeepsTryingButLetsTheNextOneStart) {
  TransferStatus& stalled = transfers_.latest().status;
  pass(kQueuePatience - std::chrono::seconds(1));
  EXPECT_EQ(letters(), "Abcd");
  pass(std::chrono::seconds(3));
  EXPECT_EQ(letters(), "ABcd");

  stalled = {.phase = TransferStatus::Phase::kFetching, .size = kSize, .done = 1};
  pass(std::chrono::seconds(1));
  EXPECT_EQ(letters(), "Abcd");
}

}  // namespace
}  // namespace spate::app
