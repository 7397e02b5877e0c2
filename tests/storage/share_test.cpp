#include <sys/stat.h>

#include "storage/link/link.hpp"
#include "tests/storage/fixture.hpp"

namespace spate::storage {
namespace {

using Sharing = TransferTest;

// Every figure here stands in docs/reference/formats.md. A change to one is a change of format.
TEST_F(Sharing, TheWorkedExampleOfTheFormatsPageHolds) {
  source = temp / "demo";
  write_file(source / "a.txt", "hello\n");
  write_file(source / "bin/run", "#!/bin/sh\n");
  fs::permissions(source / "bin/run", fs::perms::owner_exec, fs::perm_options::add);
  fs::create_symlink("../a.txt", source / "bin/text");
  write_file(source / "x.dat", std::string(262'145, 'x'));
  share();
  EXPECT_EQ(to_hex(manifest->encoding()),
            "000600000464656d6f010105612e7478740601000362696e"
            "02020372756e0a02030474657874082e2e2f612e747874010105782e646174818010"
            "5891b5b522d5df086d0ff0b110fbd9d2a8076d3d28d21e02012b20eaf7dbf754"
            "0ecbb6eeb36d877c0e899f052c201def109c298649c9e6026f16a3cbf8e12f11"
            "d509bff642a353f88582e8a846ecae041c333b79c57a7a24ff310fbdb7e914e9"
            "2d711642b726b04401627ca9fbac32f5c8530fb1903cc4db02258717921a4881");
  EXPECT_EQ(to_hex(manifest->id().bytes), "a8e32710c6ca854d8b9964f94d761ba1907eb9cfffc044138d6e66158ae513c1");
  EXPECT_EQ(format_link({manifest->id(), {{"192.0.2.7", 4747}}}),
            "spate:aguogjyqy3fiktmltfspstlwdoqza7vzz774aratrvxgmfmk4uj4caigyaaaebysrormeua2");
  EXPECT_EQ(partial_folder_name(tag_of(manifest->id())), ".spate-25b8c9056fb41e26.part");
}

TEST_F(Sharing, TheIdDependsOnContentAloneUnlessSalted) {
  put_sample();
  share();
  source = temp / "elsewhere/share";
  put_sample();
  fs::last_write_time(source / "big", fs::file_time_type::clock::now() - std::chrono::hours(9));
  fs::permissions(source / "a.txt", fs::perms::owner_read);
  EXPECT_EQ(must(scan(source))->id(), manifest->id());
  const ContentId salted = must(scan(source, {.salted = true}))->id();
  EXPECT_NE(salted, manifest->id());
  EXPECT_NE(salted, must(scan(source, {.salted = true}))->id());
  flip_byte(source / "big", 400'000);
  EXPECT_NE(must(scan(source))->id(), manifest->id());
}

TEST_F(Sharing, AnySpellingOfAPathGivesTheSameShare) {
  put_sample();
  share();
  fs::create_symlink(source, temp / "share");
  const fs::path before = fs::current_path();
  fs::current_path(source);
  for (const fs::path& path :
       std::vector<fs::path>{".", "./", "sub/..", "../share//", source / "", temp / "share"}) {
    EXPECT_EQ(scan(path).map([](const auto& found) { return found->id(); }).value_or(ContentId()),
              manifest->id())
        << path;
  }
  fs::current_path(before);
}

TEST_F(Sharing, ALinkThatTheUserNamesIsFollowedAndKeepsItsName) {
  put("v2.iso", 10);
  fs::create_symlink(source / "v2.iso", temp / "latest.iso");
  source = temp / "latest.iso";
  share();
  EXPECT_EQ(manifest->name(), "latest.iso");
  EXPECT_EQ(must(seeder->read(BlockIndex{1})), read_file(source));
}

TEST_F(Sharing, WhatCannotTravelIsNamedAndSkipped) {
  put("kept", 10);
  put("secret", 10);
  put("closed/file", 10);
  put(partial_folder_name(tag_of(ContentId{})) + "/file", 10);
  fs::create_symlink("/etc/hostname", source / "absolute");
  fs::create_symlink("../outside", source / "up\n");
  ASSERT_EQ(mkfifo((source / "pipe").c_str(), 0600), 0);
  ASSERT_EQ(mknod((source / "socket").c_str(), S_IFSOCK | 0600, 0), 0);
  const Identity identity = must(must(StateFolder::open(source / "state")).take_identity());

  const OrdinaryUser user(temp.path());
  fs::permissions(source / "secret", fs::perms::none);
  fs::permissions(source / "closed", fs::perms::none);
  manifest = must(scan(source, {.state_folder = source / "state"}, observer));
  fs::permissions(source / "closed", fs::perms::owner_all);

  ASSERT_EQ(manifest->entry_count(), 2);
  EXPECT_EQ(manifest->path(1), "share/kept");
  EXPECT_THAT(
      notices,
      ElementsAre(HasSubstr(".part: it is an unfinished download"), HasSubstr("closed: permission denied"),
                  HasSubstr("pipe: it is a pipe"), HasSubstr("secret: permission denied"),
                  HasSubstr("socket: it is a socket"), HasSubstr("state: it is spate's own state"),
                  HasSubstr("share/absolute: it is a link to /etc/hostname"),
                  HasSubstr("share/up\\x0a: it is a link to ../outside")));
}

TEST_F(Sharing, ARootThatCannotTravelIsAnError) {
  ASSERT_EQ(mkfifo((temp / "pipe").c_str(), 0600), 0);
  EXPECT_THAT(error_of(scan(temp / "pipe")).message, HasSubstr("pipe: it is a pipe"));
  EXPECT_THAT(error_of(scan(temp / "absent")).message, HasSubstr("absent: no such file or directory"));
  EXPECT_THAT(error_of(scan(state.path(), {.state_folder = state.path()})).message, HasSubstr("secret keys"));
  EXPECT_EQ(error_of(scan("")).kind, Error::Kind::kUsage);
}

TEST_F(Sharing, AFileThatVanishesAfterItWasListedIsSkipped) {
  put("a", 10);
  put("b", 10);
  put("c", 300 * kKiB);
  ASSERT_EQ(mkfifo((source / "last").c_str(), 0600), 0);
  // The pipe's notice comes at the end of the listing, before any hashing.
  observer.on_notice = [&](const std::string& notice) {
    notices.push_back(notice);
    fs::remove(source / "a");
    fs::remove(source / "c");
  };
  share();
  EXPECT_THAT(notices,
              ElementsAre(HasSubstr("last"), HasSubstr("a: no such file"), HasSubstr("c: no such file")));
  EXPECT_EQ(manifest->id(), must(scan(source))->id());
}

TEST_F(Sharing, HashingReportsProgressAndCanBeStopped) {
  put("file", 40 * 256 * kKiB);
  share();
  EXPECT_EQ(bytes_read, manifest->size());
  std::stop_source stop;
  int reports = 0;
  const Observer impatient{
      .on_progress = [&](std::uint64_t, std::uint64_t) { reports += stop.request_stop() ? 1 : 0; },
      .stop = stop.get_token()};
  EXPECT_EQ(error_of(scan(source, {}, impatient)).kind, Error::Kind::kCancelled);
  EXPECT_EQ(reports, 1);
}

TEST_F(Sharing, EveryBlockThatIsServedMatchesItsHash) {
  put_sample();
  for (int i = 0; i < 40; ++i) put(std::string(240, 'n') + std::to_string(i), 1);
  share();
  ASSERT_EQ(manifest->first_content_block(), BlockIndex{2});
  for (std::uint32_t block = 0; block < manifest->block_count(); ++block) {
    EXPECT_EQ(sha256(must(seeder->read(BlockIndex{block}))), manifest->block_hash(BlockIndex{block}));
  }
}

TEST_F(Sharing, AChangedFileIsNamedAndOnlyItsChangedBlocksAreWithheld) {
  put_sample();
  share();
  const auto complaint = [&](BlockIndex block) {
    const Error error = error_of(seeder->read(block));
    EXPECT_EQ(error.kind, Error::Kind::kChanged);
    return error.message;
  };
  flip_byte(source / "sub/b.txt", 7);
  EXPECT_THAT(complaint(block_of("a.txt")), HasSubstr("share/sub/b.txt has changed: it was edited"));
  flip_byte(source / "big", 300 * kKiB);
  EXPECT_THAT(complaint(block_of("big", 1)), HasSubstr("share/big has changed: it was edited"));
  EXPECT_THAT(must(seeder->read(block_of("big", 0))), SizeIs(256 * kKiB));
  fs::resize_file(source / "sub/large", 299 * kKiB);
  EXPECT_THAT(complaint(block_of("sub/large", 1)), HasSubstr("shortened"));
  fs::rename(source / "edge", temp / "edge");
  EXPECT_THAT(complaint(block_of("edge")), HasSubstr("removed"));
  fs::create_symlink(temp / "edge", source / "edge");
  EXPECT_THAT(complaint(block_of("edge")), HasSubstr("replaced"));
  fs::remove(source / "edge");
  ASSERT_EQ(mkfifo((source / "edge").c_str(), 0600), 0);
  EXPECT_THAT(complaint(block_of("edge")), HasSubstr("replaced"));
}

TEST_F(Sharing, AShareIsServedAgainOnceItsFolderIsBack) {
  put("file", 10);
  share();
  fs::rename(temp / "from", temp / "away");
  EXPECT_EQ(error_of(seeder->read(block_of("file"))).kind, Error::Kind::kChanged);
  fs::rename(temp / "away", temp / "from");
  EXPECT_EQ(must(seeder->read(block_of("file"))), read_file(source / "file"));
}

}  // namespace
}  // namespace spate::storage
