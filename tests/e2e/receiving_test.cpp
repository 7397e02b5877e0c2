// Other names for a download, its times and permissions, and fetching without a home.
#include <sys/stat.h>

#include <csignal>

#include "tests/e2e/fixture.hpp"
#include "tests/support/tree.hpp"

namespace spate::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Key;

using Receiving = EndToEnd;

TEST_F(Receiving, AsSavesUnderAnotherNameWhichVerifyFinds) {
  write_folder("folder");
  const Seeder seeder = share("folder");
  const Json complete = get(seeder.link, {"--as", "mine"});
  EXPECT_EQ(read_tree(home / "out/mine"), read_tree(home / "folder"));
  EXPECT_FALSE(fs::exists(home / "out/folder"));
  EXPECT_THAT(complete.at("path").get<std::string>(), testing::EndsWith("out/mine"));
  const Outcome verified = run({"verify", seeder.link, "-o", "out", "--as", "mine"});
  EXPECT_EQ(verified.status, 0) << verified.err;
  expect_refusal(run({"get", seeder.link, "-o", "out", "--as", "../up"}), 2, "it is a path, not a name");
}

TEST_F(Receiving, AClashNamesKeepBothWhichNumbersTheNewFile) {
  write_random("report.pdf", 300'000);
  write_file(home / "out/report.pdf", "mine");
  const Seeder seeder = share("report.pdf");
  const Outcome refused = run({"get", seeder.link, "-o", "out"});
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, HasSubstr("--keep-both"));

  for (int time = 0; time < 2; ++time) {
    EXPECT_THAT(get(seeder.link, {"--keep-both"}).at("path").get<std::string>(),
                testing::EndsWith("out/report (2).pdf"));
    EXPECT_THAT(read_tree(home / "out"), ElementsAre(Key("."), Key("report (2).pdf"), Key("report.pdf")));
  }
  EXPECT_EQ(describe_file(home / "out/report (2).pdf"), describe_file(home / "report.pdf"));
  EXPECT_EQ(as_text(read_file(home / "out/report.pdf")), "mine");
}

TEST_F(Receiving, AKilledDownloadResumesUnderItsNumberedName) {
  write_random("film", 4'000'000);
  write_file(home / "out/film", "mine");
  write_file(home / "out/film (2)", "mine too");
  const Seeder seeder = share("film");
  Process& first = start_get(seeder.link, {"--keep-both", "--state", "kept", "--down-limit", "500K"});
  await_progress(first, 600'000);
  first.stop(SIGKILL);
  fs::remove(home / "out/film (2)");

  const Json complete = get(seeder.link, {"--keep-both", "--state", "kept"});
  EXPECT_LT(complete.at("symbols_needed").get<std::size_t>() * 1024, 4'000'000);
  EXPECT_THAT(read_tree(home / "out"), ElementsAre(Key("."), Key("film"), Key("film (3)")));
  EXPECT_EQ(describe_file(home / "out/film (3)"), describe_file(home / "film"));
}

TEST_F(Receiving, WithNoWritableHomeItStillFetchesAndSaysThatItCannotResume) {
  write_random("file.bin", 300'000);
  write_file(home / ".local", "a file where the state folder would be, which stops even root");
  const Seeder seeder = share("file.bin");
  const Outcome outcome = Process({"get", seeder.link, "-o", "out", "--timeout", "30", "--listen",
                                   "127.0.0.1:0", "--no-discovery"},
                                  home.path())
                              .wait();
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, HasSubstr("resume"));
  expect_identical_copy("file.bin");
  for (const auto& entry : fs::directory_iterator(home.path()))
    EXPECT_THAT(entry.path().filename().string(), testing::Not(HasSubstr(".spate-state-")));
}

class ReceivingAttributes : public EndToEnd {
 protected:
  ReceivingAttributes() {
    write_random("folder/open.bin", 400'000);
    write_file(home / "folder/keys/secret", "hunter2");
    fs::permissions(home / "folder/open.bin", fs::perms(0666));
    fs::permissions(home / "folder/keys/secret", fs::perms(0600));
    fs::permissions(home / "folder/keys", fs::perms(0700));
    auto time = fs::file_time_type::clock::now();
    for (const char* const path : kPaths)
      fs::last_write_time(home / "folder" / path, time -= std::chrono::days(100));
  }
  ~ReceivingAttributes() override { umask(old_umask_); }

  static std::vector<fs::file_time_type::rep> times_in(const fs::path& root) {
    std::vector<fs::file_time_type::rep> times;
    times.reserve(kPaths.size());
    for (const char* const path : kPaths)
      times.push_back(fs::last_write_time(root / path).time_since_epoch().count());
    return times;
  }

  static void expect_modes_in(const fs::path& root) {
    EXPECT_EQ(fs::status(root / "open.bin").permissions(), fs::perms(0640));
    EXPECT_EQ(fs::status(root / "keys").permissions(), fs::perms(0700));
    EXPECT_EQ(fs::status(root / "keys/secret").permissions(), fs::perms(0600));
  }

  static constexpr std::array kPaths{"open.bin", "keys/secret", "keys", "."};

 private:
  mode_t old_umask_ = umask(027);
};

TEST_F(ReceivingAttributes, TimesAndPrivacyArriveWithinTheUmaskAndKeepTheId) {
  const Seeder seeder = share("folder");
  get(seeder.link);
  EXPECT_EQ(times_in(home / "out/folder"), times_in(home / "folder"));
  expect_modes_in(home / "out/folder");

  fs::permissions(home / "out/folder/keys/secret", fs::perms(0644));
  fs::last_write_time(home / "out/folder/open.bin", fs::file_time_type::clock::now());
  EXPECT_EQ(share("out/folder").id, seeder.id);
}

TEST_F(ReceivingAttributes, AReceiverPassesThemOnEvenAfterARestartAndWithoutTakingTheTimes) {
  const Seeder seeder = share("folder");
  get(seeder.link, {"--no-times", "--state", "kept"});
  expect_modes_in(home / "out/folder");
  EXPECT_THAT(times_in(home / "out/folder"), testing::Each(testing::Gt(times_in(home / "folder").front())));
  EXPECT_EQ(seeder.process.stop(SIGTERM).status, 0);

  const std::string address = unused_address();
  Process& middle =
      start_get(seeder.bare_link, {"--no-times", "--state", "kept", "--seed", "--listen", address});
  next_event(middle, "complete");
  const Outcome last = run({"get", seeder.bare_link, "-o", "last", "--peer", address, "--timeout", "30"});
  EXPECT_EQ(last.status, 0) << last.err;
  EXPECT_EQ(times_in(home / "last/folder"), times_in(home / "folder"));
  expect_modes_in(home / "last/folder");
  EXPECT_EQ(middle.stop(SIGTERM).status, 0);
}

}  // namespace
}  // namespace spate::test
